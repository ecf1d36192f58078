// Which views of waves a config or a table gets.

import { inPhysicalUnits } from '../../config/amounts.js';
import type { Config } from '../../config/config.js';
import { InputError } from '../../errors.js';
import type { Table } from '../../input/table.js';
import type { Context } from '../../plan/context.js';
import { describe } from '../../plan/plan.js';
import { Bends } from '../data/bends.js';
import { type Data, pagesOf, wholeOf } from '../data/data.js';
import { Digest, SERIES } from '../data/digest.js';
import { spectrumData, strainData, trackData } from '../data/wave-data.js';
import type { Figure, Panel } from '../figure.js';
import { cornerView } from './corner-view.js';
import { DETECTOR_VIEWS } from './detector-views.js';
import { typeset } from './labels.js';
import { END_ROWS, inspiralViews, spectrumViews, strainViews } from './wave-views.js';

export const WAVE_COLUMNS = {
  strain: ['h_plus', 'h_cross', 't', 't_seconds'],
  inspiral: ['p', 'e', 't', 't_seconds', 'Omega_r', 'Omega_ell', 'x', 'Omega_theta', 'Omega_phi'],
  spectrum: ['omega', 'F_E', 'l'],
  sensitivity: [],
  tracks: [],
  corner: [],
};
export type WaveView = keyof typeof WAVE_COLUMNS;
type TableView = Exclude<WaveView, keyof typeof DETECTOR_VIEWS | 'corner'>;

const isOfTables = (view: WaveView): view is TableView => WAVE_COLUMNS[view].length > 0;

const NEEDS = { strain: 't, and h_plus or h_cross', inspiral: 'p and e', spectrum: 'of flux --modes' };

export const isWaveView = (view: string | undefined): view is WaveView => Object.hasOwn(WAVE_COLUMNS, view ?? '');

/** The view that a table is made for, if it holds no path. */
export function waveViewFor(has: (name: string) => boolean): WaveView | undefined {
  // X alone is the x of an inclined orbit.
  if (['r', 'kind', 'status'].some(has) || ['Z', 'Y', 'X'].every(has)) return undefined;
  if (WAVE_COLUMNS.spectrum.every(has)) return 'spectrum';
  if (!['t', 't_seconds'].some(has)) return undefined;
  return ['h_plus', 'h_cross'].some(has) ? 'strain' : ['p', 'e'].every(has) ? 'inspiral' : undefined;
}

/** What fixes the picture beside the orbit: the masses, and for the strain, where it is seen from. */
export function sourceCaption(view: WaveView, config: Config): string {
  const { central_mass, body_mass, mass_ratio, chi, distance, view_theta = 0, view_phi = 0 } = config;
  const degrees = (angle: number): string => `${typeset((angle * 180) / Math.PI, 3)}°`;
  const isSeen = view !== 'inspiral' && view !== 'spectrum' && view !== 'tracks';
  const onSky = (['qS', 'phiS', 'qK', 'phiK'] as const)
    .map((key) => `${key} = ${degrees(config[key] ?? 0)}`)
    .join(', ');
  const length = (value: number): string =>
    central_mass ? inPhysicalUnits(value, 'length', central_mass, 3) : `${typeset(value, 3)} M`;
  return [
    central_mass && `M = ${typeset(central_mass, 4)} M☉`,
    body_mass && `μ = ${typeset(body_mass, 4)} M☉`,
    mass_ratio && `μ/M = ${typeset(mass_ratio, 4)}`,
    chi !== undefined && `χ = ${typeset(chi, 4)}`,
    isSeen && distance && `D = ${length(distance)}`,
    isSeen && (config.qS === undefined ? `seen from θ = ${degrees(view_theta)}, φ = ${degrees(view_phi)}` : onSky),
  ]
    .filter(Boolean)
    .join(',  ');
}

/** A table does not say what its spin was, nor whether it had a distance. */
function wavePanels(view: TableView, data: Data, config: Config, s?: number, isScaled = false): Panel[] {
  const { central_mass } = config;
  const panels = {
    inspiral: () => inspiralViews(data, config, s),
    strain: () => strainViews(data, central_mass, isScaled),
    spectrum: () => spectrumViews(data, central_mass),
  }[view]();
  if (panels.length === 0) throw new InputError(`the ${view} view needs the columns ${NEEDS[view]}`);
  return panels;
}

export async function wavePanelsOfTable(view: WaveView, table: Table, config: Config): Promise<Panel[]> {
  if (!isOfTables(view)) throw new InputError(`the ${view} view needs a config, and ${table.name} is a table`);
  const names = WAVE_COLUMNS[view];
  const pages = pagesOf(table, config.central_mass, names);
  if (view === 'spectrum') return wavePanels(view, await wholeOf(pages), config);
  const [bends, digest] = [new Bends(names), new Digest(names, { ...SERIES, ends: view === 'strain' ? END_ROWS : 0 })];
  for await (const page of pages) digest.add(view === 'strain' ? bends.of(page) : page);
  return wavePanels(view, digest.finish(), config);
}

export function wavePanelsOfConfig(
  view: WaveView,
  config: Config,
  context: Context,
): Pick<Figure, 'panels' | 'corner'> {
  if (view === 'corner') return cornerView(config, context);
  if (!isOfTables(view)) return { panels: [DETECTOR_VIEWS[view](config, context)] };
  const data = { inspiral: trackData, strain: strainData, spectrum: spectrumData }[view](config, context);
  return {
    panels: wavePanels(view, data, config, describe(config, false).report.S_parallel, config.distance === undefined),
  };
}
