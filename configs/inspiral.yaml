# An extreme-mass-ratio inspiral in LISA's band.
# Next: spinorbit inspiral FILE --summary, spinorbit inspiral FILE, spinorbit waveform FILE -o h.npy
name: 10 solar masses into a million

central_mass: 1e6 Msun # as seen here: times 1 + z
body_mass: 10 Msun
chi: 0.9 # the small black hole's Kerr parameter
tilt: 40 deg # between its spin and the orbit's angular momentum

p: 10 # at the start, in M. Or give time_to_plunge: 1 yr
e: 0.5 # up to 0.9

distance: 1 Gpc # the luminosity distance
view_theta: 60 deg # from the Z axis, which is the orbit's unless you give an inclination
