// Darwin's relativistic anomaly χ, where r = p/(1 + e cos χ).

/** Proportional to sin(χ/2) and cos(χ/2), for −π ≤ χ ≤ π. */
export interface Anomaly {
  readonly sin: number;
  readonly cos: number;
}

export const PERIAPSIS: Anomaly = { sin: 0, cos: 1 };
export const APOAPSIS: Anomaly = { sin: 1, cos: 0 };
