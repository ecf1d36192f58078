# This E and L allow a bound orbit too. An r0 inside the barrier picks the other one:
# the body rises to its turning point and falls back.
name: A plunge inside the barrier
E: 0.966
L: 3.85
S_parallel: 0.01
r0: 2.5
direction: out
