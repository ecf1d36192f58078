# Inside the ISCO a circular orbit is unstable. Given by its radius, it stays circular.
name: An unstable circular orbit
radius: 4.5
S_parallel: -0.05 # anti-aligned
periods: 5
