// The columns of the views of waves, from a config.
import type { Config } from '../config/config.js';
import type { Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { modeRowsOf } from '../plan/flux.js';
import { inspiralOf } from '../plan/inspiral.js';
import type { Data } from './data.js';
import { ENVELOPE_BINS } from './wave-views.js';

const TRACK_ROWS = 4001;
const PERIODS_IN_BIN = 24;
/** The angle from row to row at periapsis, roughly, in the envelope and in the close-ups. */
const [COARSE, FINE] = [0.2, 0.06];

function columnsOf(names: readonly string[], blocks: readonly ArrayLike<number>[]): Data {
  const values = new Float64Array(blocks.reduce((sum, block) => sum + block.length, 0));
  let filled = 0;
  for (const block of blocks) {
    values.set(block, filled);
    filled += block.length;
  }
  const column = (place: number): Float64Array =>
    Float64Array.from({ length: values.length / names.length }, (_, row) => values[row * names.length + place]);
  return new Map(names.map((name, place) => [name, column(place)]));
}

function rowsOf(config: Config, warn: Warn): Data {
  const trajectory = inspiralOf({ ...config, step: undefined }, {}, warn);
  return columnsOf(
    trajectory.names,
    Array.from(trajectory.blocks(), ({ values }) => values.slice()),
  );
}

export const trackData = (config: Config, warn: Warn, samples = TRACK_ROWS): Data =>
  rowsOf({ ...config, times: undefined, samples, columns: ['t', 'p', 'e', 'Omega_r', 'Omega_ell'] }, warn);

/**
 * An inspiral may hold millions of cycles, so each bin of the envelope gets only some radial periods. They are spread
 * over it, to catch the periapsis pointing every way. In the first and last bins they are consecutive, for the close-ups.
 */
export function strainData(config: Config, warn: Warn): Data {
  const track = trackData(config, warn, ENVELOPE_BINS + 1);
  const inOrder = (name: string): number[] => Array.from(track.get(name) ?? []);
  const [t, e, radial, orbital] = ['t', 'e', 'Omega_r', 'Omega_ell'].map(inOrder);
  if (t[0] > t[t.length - 1]) for (const column of [t, e, radial, orbital]) column.reverse();
  const times: number[] = [];
  for (let k = 1; k < t.length; k++) {
    const isEnd = k === 1 || k === t.length - 1;
    const windows = isEnd ? 1 : PERIODS_IN_BIN;
    const slot = (t[k] - t[k - 1]) / windows;
    const length = Math.min(slot, ((PERIODS_IN_BIN / windows) * TWO_PI) / radial[k]);
    const count = Math.ceil((length * orbital[k]) / ((isEnd ? FINE : COARSE) * (1 - e[k]) ** 1.5));
    for (let window = 0; window < windows; window++) {
      const shift = isEnd ? Number(k > 1) : (window * window * Math.SQRT2) % 1;
      const from = t[k - 1] + slot * window + shift * (slot - length);
      for (let i = 0; i < count; i++) times.push(from + (length * (i + 0.5)) / count);
    }
  }
  const sampling = {
    times: { values: Float64Array.from(times), hadUnit: new Set<boolean>() },
    samples: undefined,
    duration: undefined,
    periods: undefined,
  };
  return rowsOf({ ...config, ...sampling, columns: ['t', 'h_plus', 'h_cross'] }, warn);
}

export function spectrumData(config: Config, warn: Warn): Data {
  const { names, shells } = modeRowsOf({ ...config, mode_tolerance: config.mode_tolerance ?? 1e-7 }, warn);
  return columnsOf(names, shells);
}
