# An inclined orbit around a rotating black hole. Units: G = c = 1; M is the black hole's mass and μ the body's.
# Next: spinorbit plot FILE -o orbit.png, spinorbit orbit FILE, spinorbit integrate FILE
name: Around a rotating hole

a: 0.9 # the hole's spin along Z, between -1 and 1

p: 7 # semi-latus rectum, in M. Or give E, L_z and carter
e: 0.5
x: 0.6 # cosine of the inclination; below 0 the orbit runs against the hole

S_parallel: 0.01 # the body's spin along its orbital angular momentum, in μM
S_perp: 0.02 # and across it

periods: 10 # mean radial periods
