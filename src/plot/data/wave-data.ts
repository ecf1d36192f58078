// The columns of the views of waves, from a config.

import FFT from 'fft.js';
import type { Config } from '../../config/config.js';
import { InputError } from '../../errors.js';
import { branchNear, TWO_PI } from '../../numerics/angles.js';
import type { Context } from '../../plan/context.js';
import { MODE_COLUMNS, modeTableOf } from '../../plan/flux.js';
import { inspiralOf } from '../../plan/inspiral/rows.js';
import type { Data } from './data.js';
import { densityOf, type Spectra, windowFor } from './spectra.js';

export const ENVELOPE_BINS = 100;
const TRACK_ROWS = 4001;
const [SECTORS, NODE_SECTORS] = [48, 12];
const MOST_CANDIDATES = 600;
const CLOSE_UP_ORBITS = 24;
/** The angle from row to row at periapsis, roughly, in the envelope and in the close-ups. */
const [COARSE, FINE] = [0.3, 0.06];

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

function rowsOf(config: Config, context: Context): Data {
  const trajectory = inspiralOf({ ...config, step: undefined, pad: undefined }, {}, context);
  return columnsOf(
    trajectory.names,
    Array.from(trajectory.blocks(), ({ values }) => values.slice()),
  );
}

export const trackData = (config: Config, context: Context, samples = TRACK_ROWS): Data =>
  rowsOf(
    {
      ...config,
      times: undefined,
      samples,
      columns: ['t', 'p', 'e', 'Omega_r', ...(config.a ? ['x', 'Omega_theta', 'Omega_phi'] : ['Omega_ell'])],
    },
    context,
  );

const rowsAt = (config: Config, times: readonly number[], columns: string[], context: Context): Data =>
  rowsOf(
    {
      ...config,
      times: { values: Float64Array.from(times), hadUnit: new Set() },
      samples: undefined,
      duration: undefined,
      periods: undefined,
      columns,
    },
    context,
  );

interface Window {
  readonly from: number;
  readonly to: number;
  readonly step: number;
}

/** Of the radial periods in a bin, one for each way that the periapsis points: in turn the first such and the last. */
function periodsByDirection(
  config: Config,
  bins: readonly Window[],
  periods: readonly number[],
  context: Context,
): Window[] {
  const counts = bins.map(({ from, to }, k) => Math.min(MOST_CANDIDATES, Math.ceil((to - from) / periods[k])));
  const times = bins.flatMap(({ from, to }, k) =>
    Array.from({ length: counts[k] }, (_, i) => from + ((to - from) * (i + 0.5)) / counts[k]),
  );
  const rows = rowsAt(config, times, ['Phi_r', 'Phi_ell', 'Omega_r', 'Omega_ell', 'Phi_node', 'x'], context);
  const [PhiR, PhiEll, OmegaR, OmegaEll, node, x] = rows.values();
  // Where the plane drifts, the strain is largest when both it and the periapsis point the right way.
  const nodeSectors = !config.a ? 0 : Math.abs(x[0]) < 1 ? NODE_SECTORS : 1;
  let row = 0;
  return bins.flatMap((bin, k) => {
    const chosen = new Map<number, Window>();
    for (const end = row + counts[k]; row < end; row++) {
      const sincePeriapsis = branchNear(PhiR[row], 0) / OmegaR[row];
      const dragged = nodeSectors === 1 ? x[row] * node[row] : 0;
      const direction = branchNear(PhiEll[row] + dragged - OmegaEll[row] * sincePeriapsis, Math.PI);
      const plane = Math.floor((nodeSectors * branchNear(node[row], Math.PI)) / TWO_PI);
      const sectors = nodeSectors > 1 ? SECTORS / 4 : SECTORS;
      const sector = counts[k] <= SECTORS ? row : sectors * plane + Math.floor((sectors * direction) / TWO_PI);
      const [middle, half] = [times[row] - sincePeriapsis, Math.PI / OmegaR[row]];
      const window = { from: Math.max(bin.from, middle - half), to: Math.min(bin.to, middle + half), step: bin.step };
      if (sector % 2 === 0 || !chosen.has(sector)) chosen.set(sector, window);
    }
    return [...chosen.values()];
  });
}

/** Moves each extreme between two times to that of the parabola through its neighbours. */
function raisePeaks(t: readonly number[], h: Float64Array, from: number, to: number): void {
  for (let i = 1; i + 1 < h.length; i++) {
    const [before, after] = [h[i - 1] - h[i], h[i + 1] - h[i]];
    const isEven = Math.abs((t[i + 1] - t[i]) / (t[i] - t[i - 1]) - 1) < 0.01;
    if (t[i] > from && t[i] < to && isEven && before * after > 0)
      h[i] -= (after - before) ** 2 / (8 * (after + before));
  }
}

/** An inspiral may hold millions of cycles, so the envelope gets only some radial periods, and the close-ups a few more. */
export function strainData(config: Config, context: Context): Data {
  const track = trackData(config, context, ENVELOPE_BINS + 1);
  const inOrder = (name: string): number[] => Array.from(track.get(name) ?? []);
  const [t, e, radial, polar, around] = ['t', 'e', 'Omega_r', config.a ? 'Omega_theta' : 'Omega_ell', 'Omega_phi'].map(
    inOrder,
  );
  const orbital = polar.map((Omega, k) => Math.max(Omega, Math.abs(around[k] ?? 0)));
  if (t[0] > t[t.length - 1]) for (const column of [t, e, radial, orbital]) column.reverse();
  const stepAt = (k: number, angle: number): number => (angle * (1 - e[k]) ** 1.5) / orbital[k];
  const bins = t.slice(1).map((to, k) => ({ from: t[k], to, step: stepAt(k + 1, COARSE) }));
  const periods = bins.map((_, k) => TWO_PI / Math.max(radial[k], radial[k + 1]));
  const last = t.length - 1;
  const closeUp = (k: number): number => Math.min((t[last] - t[0]) / 2, (CLOSE_UP_ORBITS * TWO_PI) / orbital[k]);
  const [early, late] = [t[0] + closeUp(0), t[last] - closeUp(last)];
  const between = periodsByDirection(config, bins, periods, context).map((each) => ({
    ...each,
    to: Math.min(late, each.to),
  }));
  const windows = [
    { from: t[0], to: early, step: stepAt(0, FINE) },
    ...between.sort((first, second) => first.from - second.from),
    { from: late, to: t[last], step: stepAt(last, FINE) },
  ];
  const times: number[] = [];
  let reached = t[0];
  for (const { from, to, step } of windows) {
    const start = Math.max(from, Math.min(reached, late));
    for (let i = 0, count = Math.ceil((to - start) / step); i < count; i++)
      times.push(start + ((to - start) * (i + 0.5)) / count);
    reached = Math.max(reached, to);
  }
  const rows = rowsAt(config, times, ['t', 'h_plus', 'h_cross'], context);
  for (const h of [...rows.values()].slice(1)) raisePeaks(times, h, early, late);
  return rows;
}

export function spectrumData(config: Config, context: Context): Data {
  const { blocks } = modeTableOf(
    { ...config, mode_tolerance: config.mode_tolerance ?? (config.a ? 1e-5 : 1e-7) },
    context,
  );
  return columnsOf(MODE_COLUMNS, [...blocks]);
}

const [SPECTRA, SPECTRUM_ROWS] = [240, 8192];
/** A picture shows five powers of ten. */
const SPECTRUM_TOLERANCE = 1e-5;

/** Only some windows of the waveform are made, since a long one has far more than a picture can show. */
export function spectraOfConfig(given: Config, context: Context): Spectra {
  const config = {
    mode_tolerance: SPECTRUM_TOLERANCE,
    ...given,
    taper: undefined,
    samples: undefined,
    times: undefined,
  };
  const channels = config.response ? ['TDI_A', 'TDI_E'] : ['h_plus', 'h_cross'];
  const opening: number[] = [];
  for (const { values } of inspiralOf(
    { ...config, columns: ['t', ...channels] },
    { isWaveform: true, mayAlias: SPECTRUM_TOLERANCE },
    context,
  ).blocks())
    if (opening.push(...values.subarray(0, 6)) >= 6) break;
  const ends = Array.from(trackData(config, context, 2).get('t') ?? []).sort((one, other) => one - other);
  const length = ends[ends.length - 1] - ends[0];
  if (!(length > 0)) throw new InputError('a run of no length has no spectrogram');
  const step = Math.min(length / 256, Math.abs(opening[3] - opening[0]) || Number.POSITIVE_INFINITY);
  const fft = new FFT(windowFor(length / step, SPECTRUM_ROWS));
  const count = Math.min(SPECTRA, Math.floor(length / (step * fft.size)));
  const times = Array.from({ length: count }, (_, k) => ends[0] + ((k + 0.5) * length) / count);
  const readings = times.flatMap((t) =>
    Array.from({ length: fft.size }, (_, i) => t + (i + 0.5 - fft.size / 2) * step),
  );
  const rows = [...rowsAt(config, readings, channels, context).values()];
  return {
    times,
    span: length / count,
    df: 1 / (fft.size * step),
    columns: times.map((_, k) => densityOf(fft, rows, k * fft.size, step)),
  };
}
