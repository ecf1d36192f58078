# The full Mathisson-Papapetrou-Tulczyjew-Dixon equations, with a spin too large for the linear model.
name: A large spin under the full equations
p: 12
e: 0.4
x: 0.7
S_parallel: 0.4
S_perp: 0.4
model: mpd
periods: 6
columns: tau, spacetime, invariants
