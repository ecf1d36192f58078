# A gyroscope of Gravity Probe B in its polar orbit, with its axis in the orbital plane.
# spinorbit orbit gives the geodetic precession: 6.60″ a year. The Earth does not rotate here.
name: Gravity Probe B
central_mass: 5.97217e24 kg # the Earth
semi_major_axis: 7027.4 km
e: 0.0014
inclination: 90 deg
S_perp: 4.9e-8 # a quartz sphere of 38 mm at 72 Hz: J c / (G m M)
periods: 5
columns: t_seconds, r_km, spacetime
