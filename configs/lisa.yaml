# An extreme-mass-ratio binary in LISA's band. spinorbit orbit gives its frequencies in Hz.
name: 10 solar masses around a million
central_mass: 1e6
body_mass: 10
chi: 0.9 # the small black hole's Kerr parameter
tilt: 40 deg # between its spin and the orbit's angular momentum
p: 10
e: 0.5
inclination: 30 deg
clock: coordinate
columns: t_seconds, r_km, spacetime
