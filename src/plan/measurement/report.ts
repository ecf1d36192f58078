// What the commands of a measurement report.

/** A parameter that the signal does not fix has null. */
export type ByParameter = Record<string, number | null>;

export interface FisherReport {
  snr: number;
  parameters: string[];
  value: Record<string, number>;
  unit: Record<string, string>;
  sigma: ByParameter;
  /** How far each moves if the signal has its χ and the template has none. */
  bias: ByParameter;
  sigma_chi: number | null;
  /** In square degrees; only with `response`. */
  sky_area?: number | null;
  covariance: (number | null)[][];
  fisher: number[][];
}
