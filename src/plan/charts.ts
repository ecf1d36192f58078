// The paper's charts, which only a hole that does not rotate has.
import type { Config } from '../config/config.js';
import { InputError } from '../errors.js';

export { CHART_NAMES, CHARTS, type ChartName, convertRow } from '../schwarzschild/charts/index.js';
export type { Chart } from '../schwarzschild/charts/state.js';

export function requireCharts({ a }: Config): void {
  if (a) throw new InputError("the paper's charts rest on spherical symmetry, so convert needs a = 0");
}
