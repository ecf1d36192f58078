# Just outside the separatrix, the body whirls round the black hole at each periapsis.
# spinorbit separatrix --e 0.8 --spar 0.05 gives the limit.
name: A zoom-whirl orbit
p: 7.52
e: 0.8
x: 0.8
S_parallel: 0.05
S_perp: 0.01
periods: 4
clock: mino # rows evenly spaced in angle, so that the whirl is resolved
