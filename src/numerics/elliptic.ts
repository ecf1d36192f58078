// Jacobi's sc and its quarter period, by the arithmetic-geometric mean (Abramowitz and Stegun, 16.4 and 17.6).

export class Elliptic {
  /** K */
  readonly quarterPeriod: number;
  private readonly ratios: number[] = [];

  /** `complement` is the complementary modulus k′, from 0 to 1. */
  constructor(complement: number) {
    let [a, b] = [1, complement];
    while (a - b > Number.EPSILON * a) {
      this.ratios.unshift((a - b) / (a + b));
      [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
    }
    this.quarterPeriod = Math.PI / (2 * a);
  }

  /** sc at a fraction of the quarter period. */
  scAt(fraction: number): number {
    let amplitude = 2 ** (this.ratios.length - 1) * Math.PI * fraction;
    for (const ratio of this.ratios) amplitude = (amplitude + Math.asin(ratio * Math.sin(amplitude))) / 2;
    return Math.tan(amplitude);
  }
}
