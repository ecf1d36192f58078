# Over the poles, sampled evenly in the time of a distant observer.
name: A polar orbit
p: 9
e: 0.3
x: 0
S_parallel: 0.02
S_perp: 0.02
clock: coordinate
periods: 5
