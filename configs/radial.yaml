# No total angular momentum: the body drifts sideways just enough to cancel its spin.
name: A radial fall
E: 1
L: 0
S_parallel: 0.02
r0: 20
