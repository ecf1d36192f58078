// The series solver for many readings at once, a column at a time. The rows are those of series-path.ts to the bit.
import { InputError } from '../../errors.js';
import type { Piecewise } from '../../numerics/piecewise.js';
import { SPACETIME_COLUMNS } from '../../particle/state.js';
import { BATCH_ROWS, type Batch, batchColumn as column } from '../../run/run.js';
import type { Gains } from '../orbit/radial-motion.js';
import { Hamiltonian } from '../system/hamiltonian.js';
import type { CanonicalState } from '../system/phase-space.js';
import { type CanonicalColumns, Positions } from '../system/to-positions.js';
import { toSpacetime } from '../system/to-spacetime.js';
import { ELL, MINO, P, R, T, TAU, VARPI } from './series-table.js';

export interface Series {
  readonly table: Piecewise;
  readonly gains: Gains;
  readonly period: number;
  /** The clock at the start, counted from periapsis, and the table's components there. */
  readonly phase: number;
  readonly atStart: Float64Array;
}

class Folded {
  private readonly periods = column();
  private readonly signs = column();
  private readonly places = column();

  constructor(private readonly series: Series) {}

  /** The way in mirrors the way out. */
  moveTo(readings: Float64Array): void {
    const { periods, signs, places } = this;
    const { phase, period, table } = this.series;
    for (let i = 0; i < readings.length; i++) {
      periods[i] = Math.floor((phase + readings[i]) / period + 0.5);
      const rest = phase + readings[i] - periods[i] * period;
      signs[i] = rest < 0 ? -1 : 1;
      places[i] = signs[i] * rest;
    }
    table.locate(places);
  }

  radial(r: Float64Array, momentum: Float64Array): void {
    const { signs } = this;
    this.series.table.evaluateLocated(R, r);
    this.series.table.evaluateLocated(P, momentum);
    for (let i = 0; i < momentum.length; i++) momentum[i] *= signs[i];
  }

  growing(component: number, gain: number, first: number, out: Float64Array): void {
    const { periods, signs } = this;
    const atStart = this.series.atStart[component];
    this.series.table.evaluateLocated(component, out);
    for (let i = 0; i < out.length; i++) out[i] = first + (periods[i] * gain + signs[i] * out[i] - atStart);
  }
}

/** The first of the spacetime columns, or all of them, and how to bring them up to date with the states. */
type Mapping = [columns: Float64Array[], update: () => void];

function positionsOnly(first: CanonicalState, states: CanonicalColumns): Mapping {
  const positions = new Positions(first.integrals, states);
  return [[positions.t, states.r, positions.theta, positions.phi], () => positions.update()];
}

function wholeStates(first: CanonicalState, states: CanonicalColumns): Mapping {
  const columns = SPACETIME_COLUMNS.map(column);
  const { integrals, tc, r, P, ellc, varpi } = first;
  const [point, H] = [{ integrals, tc, r, P, ellc, varpi }, new Hamiltonian(integrals.constants)];
  const row = new Float64Array(columns.length);
  const mapAll = (): void => {
    for (let i = 0; i < BATCH_ROWS; i++) {
      point.tc = states.tc[i];
      point.r = states.r[i];
      point.P = states.P[i];
      point.ellc = states.ellc[i];
      point.varpi = states.varpi[i];
      toSpacetime(point, H, row);
      for (let k = 0; k < row.length; k++) columns[k][i] = row[k];
    }
  };
  const update = (): void => {
    try {
      mapAll();
    } catch (error) {
      // Taken one by one, the rows before the fault are written, and it is reported at its place.
      if (!(error instanceof InputError)) throw error;
      for (const values of columns) values.fill(Number.NaN);
    }
  };
  return [columns, update];
}

/** For the clocks and the spacetime columns. */
export function seriesBatch(series: Series, first: CanonicalState, names: readonly string[]): Batch | undefined {
  const places = names.map((name) => ['tau', 'mino', ...SPACETIME_COLUMNS].indexOf(name));
  if (places.includes(-1)) return undefined;
  const states = { tc: column(), r: column(), P: column(), ellc: column(), varpi: column() };
  const needsWhole = SPACETIME_COLUMNS.slice(4).some((name) => names.includes(name));
  const [spacetime, map] = needsWhole ? wholeStates(first, states) : positionsOnly(first, states);
  const [tau, mino] = [column(), column()];
  const asked = places.map((place) => [tau, mino, ...spacetime][place]);
  const [hasTau, hasMino] = [names.includes('tau'), names.includes('mino')];
  const folded = new Folded(series);
  const { gains } = series;
  return (readings) => {
    folded.moveTo(readings);
    folded.radial(states.r, states.P);
    folded.growing(T, gains.t, first.tc, states.tc);
    folded.growing(ELL, gains.ell, first.ellc, states.ellc);
    folded.growing(VARPI, gains.varpi, first.varpi, states.varpi);
    if (hasTau) folded.growing(TAU, gains.tau, 0, tau);
    if (hasMino) folded.growing(MINO, gains.mino, 0, mino);
    map();
    return asked;
  };
}
