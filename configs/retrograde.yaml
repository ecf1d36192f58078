# In the equator against the sense of phi, with the spin against the orbit, backwards in time.
name: A retrograde orbit, run backwards
p: 10
e: 0.5
x: -1
S_parallel: -0.1
periods: -5
