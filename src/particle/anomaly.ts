// Darwin's relativistic anomaly χ, where r = p/(1 + e cos χ).
import { Elliptic } from '../numerics/elliptic.js';

/** Proportional to sin(χ/2) and cos(χ/2), for −π ≤ χ ≤ π. */
export interface Anomaly {
  readonly sin: number;
  readonly cos: number;
}

export const PERIAPSIS: Anomaly = { sin: 0, cos: 1 };
export const APOAPSIS: Anomaly = { sin: 1, cos: 0 };

/**
 * Anomalies that are even in ψ, from 0 at periapsis to π, where tan(χ/2) = a sc(Kψ/π). Jacobi's function spreads them
 * evenly over a whirl next to the separatrix, however long. `a` is the speed of χ at periapsis over that at apoapsis.
 * `b`, a power of apoapsis over periapsis, gives the far side its share, where the waves' phase runs fastest.
 */
export function spreadAnomalies(a: number, b: number): (i: number, count: number) => Anomaly & { chiByPsi: number } {
  const elliptic = new Elliptic(a / b);
  return (i, count) => {
    // The second half mirrors the first, which keeps the digits of cos(χ/2) at apoapsis.
    const isFirstHalf = 2 * i <= count;
    const sc = elliptic.scAt((isFirstHalf ? i : count - i) / count);
    const [sin, cos] = isFirstHalf ? [a * sc, 1] : [b, sc];
    const slope = (2 * Math.hypot(a * cos, sin) * Math.hypot(cos, sin / b)) / (sin * sin + cos * cos);
    return { sin, cos, chiByPsi: (slope * elliptic.quarterPeriod) / Math.PI };
  };
}

/** The way on from tan(χ/2) = `from`: in that tangent while it is below 1, and then in −cot(χ/2). */
export function* arcsBetween(
  from: number,
  { sin, cos }: Anomaly,
): Generator<[isInner: boolean, from: number, to: number]> {
  if (from < 1 && sin > 0) yield [true, from, Math.min(1, sin / cos)];
  if (sin / cos > 1) yield [false, -1 / Math.max(1, from), -cos / sin];
}
