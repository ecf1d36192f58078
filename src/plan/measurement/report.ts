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

export interface MismatchReport extends Record<'mismatch' | 'log_likelihood' | 'snr' | 'snr_versus', number> {
  /** With `maximise`: the values of the second source's keys. */
  best?: Record<string, number>;
}

export interface LikelihoodReport {
  parameters: string[];
  truth: number[];
  /** At each point; null where there is no orbit. */
  log_likelihood: (number | null)[];
}

/** The log likelihood of a vector in the order of `parameters`, or of each of many. It is −Infinity where there is no orbit. */
export interface Likelihood {
  (point: ArrayLike<number>): number;
  (points: readonly ArrayLike<number>[]): number[];
  readonly parameters: string[];
  readonly truth: number[];
  /** The Fisher matrix. The other fields of its report are there too, since its inverse is not to be taken by hand. */
  readonly fisher: number[][] & Omit<FisherReport, 'fisher'>;
}
