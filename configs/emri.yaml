# A source for LISA: an eccentric, inclined inspiral into a rotating hole, with both spins.
# Next: spinorbit inspiral FILE --summary, spinorbit waveform FILE -o h.npy
# The first run solves Teukolsky's equation along the way, which takes some seconds. Later ones use the cache.
name: 10 solar masses into a rotating million

central_mass: 1e6 Msun # as seen here: times 1 + z
a: 0.9 # its Kerr parameter
body_mass: 10 Msun
chi: 0.9 # the small black hole's

p: 7 # at the start, in M. Or give time_to_plunge: 1 yr
e: 0.35 # up to 0.9
x: 0.6 # the cosine of the inclination

distance: 1 Gpc # the luminosity distance
view_theta: 60 deg # from the large hole's axis
