# A circular orbit. Units: G = c = 1; M is the black hole's mass and μ the body's.
# Next: spinorbit plot FILE -o orbit.png, spinorbit orbit FILE, spinorbit integrate FILE
name: A circular orbit

radius: 8 # in M; stable outside about 6
inclination: 45 deg # of L to the axis

S_parallel: 0.05 # spin along L, in μM
S_perp: 0.05 # spin across L: it precesses, and the orbit wobbles

periods: 10 # revolutions
