# Mercury around the Sun. spinorbit orbit gives the perihelion advance: 0.4298″ a year.
name: Mercury
central_mass: 1
p: 3.755892e7 # a (1 - e²) with a = 57 909 050 km, in the Sun's GM/c² = 1.476625 km
e: 0.20563
periods: 3
columns: t_seconds, r_km, spacetime
