export const TWO_PI = 2 * Math.PI;

/** The angle plus the whole turns that bring it nearest to `branch`. */
export function branchNear(angle: number, branch: number): number {
  return angle + TWO_PI * Math.floor((branch - angle) * (1 / TWO_PI) + 0.5);
}

/** Cosine and sine, with exact zeros at right angles so that `90 deg` is exactly polar. */
export function cosSin(angle: number): [number, number] {
  const exactZero = (value: number): number => (Math.abs(value) < Number.EPSILON * Math.abs(angle) ? 0 : value);
  return [exactZero(Math.cos(angle)), exactZero(Math.sin(angle))];
}
