# Every combination is one orbit; the last key changes fastest.
e: [0.1, 0.5, 0.9]
p: { from: 7, to: 20, count: 131 }
S_parallel: 0.01
