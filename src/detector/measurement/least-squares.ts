// Least squares without the normal equations, which would square the condition number.

/** The triangular factor R of a tall matrix whose rows come a block at a time, by Householder's reflections. A library would need them all at once. */
export class TriangularFactor {
  /** By columns. */
  readonly columns: Float64Array[];

  constructor(width: number) {
    this.columns = Array.from({ length: width }, () => new Float64Array(width));
  }

  /** Takes in the first `count` rows of these columns, and spoils them. */
  add(block: readonly Float64Array[], count: number): void {
    const { columns } = this;
    for (const [k, below] of block.entries()) {
      const square = productOf(below, below, count);
      if (square === 0) continue;
      const top = columns[k][k];
      const diagonal = (top < 0 ? 1 : -1) * Math.sqrt(top * top + square);
      const lead = top - diagonal;
      columns[k][k] = diagonal;
      for (let j = k + 1; j < block.length; j++) {
        const other = block[j];
        const share = (lead * columns[j][k] + productOf(below, other, count)) / (diagonal * lead);
        columns[j][k] += share * lead;
        for (let i = 0; i < count; i++) other[i] += share * below[i];
      }
    }
  }
}

export function productOf(one: Float64Array, other: Float64Array, count = one.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += one[i] * other[i];
  return sum;
}

/** The matrix takes the unit vector `right` to `image`, whose length is `value`. */
export interface SingularVector {
  readonly value: number;
  readonly right: Float64Array;
  readonly image: Float64Array;
}

/** By Jacobi's rotations of the columns. Libraries like ml-matrix bidiagonalise, which is less accurate for the smallest values. */
export function singularVectorsOf(matrix: readonly Float64Array[]): SingularVector[] {
  const images = matrix.map((column) => column.slice());
  const rights = matrix.map((_, k) => Float64Array.from(matrix, (_column, i) => Number(i === k)));
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < 60; sweep++) {
    hasTurned = false;
    for (let j = 0; j < images.length; j++) {
      for (let k = 0; k < j; k++) {
        const [jj, kk, jk] = [
          productOf(images[j], images[j]),
          productOf(images[k], images[k]),
          productOf(images[j], images[k]),
        ];
        if (!(Math.abs(jk) > 1e-15 * Math.sqrt(jj * kk))) continue;
        hasTurned = true;
        const angle = Math.atan((2 * jk) / (jj - kk)) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const { [j]: one, [k]: other } of [images, rights])
          for (let i = 0; i < one.length; i++)
            [one[i], other[i]] = [cos * one[i] + sin * other[i], cos * other[i] - sin * one[i]];
      }
    }
  }
  return images.map((image, k) => ({ value: Math.sqrt(productOf(image, image)), right: rights[k], image }));
}
