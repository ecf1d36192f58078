# An encounter, in from r = 100 and out again.
# Units: G = c = 1; M is the black hole's mass and μ the body's.
# Next: spinorbit plot FILE -o orbit.png, spinorbit orbit FILE, spinorbit integrate FILE
name: A close encounter

v_inf: 0.5 # speed at infinity, in c. Or give E above 1, and L
b: 12 # impact parameter, in M; below about 8.8 the body is captured
x: 0.6 # cosine of the inclination

S_parallel: 0.02 # spin along L, in μM
S_perp: 0.03 # spin across L
