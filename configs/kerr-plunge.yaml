# Against the hole's rotation, until the ergosphere turns the body round.
name: A retrograde plunge
a: 0.95
E: 0.97
L_z: -2.5
carter: 3
S_parallel: 0.005
S_perp: 0.005
r0: 12
