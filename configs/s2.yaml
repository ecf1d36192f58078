# The star S2 around Sagittarius A*. spinorbit orbit gives the advance of its periapsis: 0.0035 rad, or 12′, an orbit.
# For rows at your own dates, add: --times '2002.3 yr, 2010 yr, 2018.5 yr'
name: S2
central_mass: 4.26e6 Msun
orbital_period: 16.05 yr
e: 0.8846
t0: 2018.38 yr # at periapsis
clock: coordinate
periods: 1
columns: t_years, r_AU, phi, X, Y, Z # X, Y and Z are in M, with the orbit in the plane Z = 0
