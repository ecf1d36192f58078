const determinantOf = (rows: readonly number[][]): number =>
  rows.length === 0
    ? 1
    : rows[0].reduce(
        (sum, entry, k) =>
          sum + (k % 2 ? -1 : 1) * entry * determinantOf(rows.slice(1).map((row) => row.toSpliced(k, 1))),
        0,
      );

/** Two or three equations, by Cramer's rule, which does not mind how rows and columns are scaled. */
export const solveLinear = (rows: readonly number[][], right: readonly number[]): number[] =>
  rows.map((_, k) => determinantOf(rows.map((row, i) => row.with(k, right[i]))) / determinantOf(rows));
