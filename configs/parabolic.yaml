# e = 1 is E = 1: a fall from rest at infinity, and back.
name: A parabolic orbit
p: 12
e: 1
inclination: 30 deg
S_perp: 0.05 # all of the spin is perpendicular
