# Mercury around the Sun. spinorbit orbit gives the perihelion advance: 0.4298″ a year.
name: Mercury
central_mass: 1 Msun
semi_major_axis: 57909050 km
e: 0.20563
periods: 3
columns: t_seconds, r_km, spacetime
