# A bound orbit. Units: G = c = 1; M is the black hole's mass and μ the body's.
# Next: spinorbit plot FILE -o orbit.png, spinorbit orbit FILE, spinorbit integrate FILE
name: A bound orbit

E: 0.966 # total energy, in μ. Or give the shape: p and e
L: 3.85 # total angular momentum, spin included, in μM
L_z: 2.31 # its part along the axis; leave it out for the equator

S_parallel: 0.01 # spin along L, in μM
S_perp: 0.02 # spin across L: it precesses, and the orbit wobbles

periods: 10 # radial periods, from periapsis
samples: 1001 # rows
