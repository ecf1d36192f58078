# A plunge: too little angular momentum to hold the body off.
# Units: G = c = 1; M is the black hole's mass and μ the body's.
# Next: spinorbit plot FILE -o orbit.png, spinorbit orbit FILE, spinorbit integrate FILE
name: A plunge

E: 0.97 # total energy, in μ
L: 3.6 # total angular momentum, in μM
L_z: 2.4 # its part along the axis

S_parallel: 0.02 # spin along L, in μM
S_perp: 0.03 # spin across L

r0: 20 # start here, in M, on the way in
stop_radius: 2.001 # t diverges at the horizon, r = 2
