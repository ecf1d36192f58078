// Which views of waves a config or a table gets.

import { inPhysicalUnits } from '../../config/amounts.js';
import type { Config } from '../../config/config.js';
import { InputError } from '../../errors.js';
import { placeOf } from '../../input/cells.js';
import type { Table } from '../../input/table.js';
import type { Context } from '../../plan/context.js';
import { describe } from '../../plan/plan.js';
import { Bends } from '../data/bends.js';
import { type Data, pagesOf, wholeOf } from '../data/data.js';
import { Digest, SERIES } from '../data/digest.js';
import { Spectrometer } from '../data/spectra.js';
import { spectraOfConfig, spectrumData, strainData, trackData } from '../data/wave-data.js';
import type { Figure, Panel } from '../figure.js';
import { cornerView } from './corner-view.js';
import { dephasingView } from './dephasing-view.js';
import { sensitivityView, tracksView } from './detector-views.js';
import { typeset } from './labels.js';
import { characteristicStrainView, spectrogramView } from './spectrum-views.js';
import { END_ROWS, inspiralViews, spectrumViews, strainViews } from './wave-views.js';

export const WAVE_COLUMNS = {
  strain: ['h_plus', 'h_cross', 't', 't_seconds'],
  inspiral: ['p', 'e', 't', 't_seconds', 'Omega_r', 'Omega_ell', 'x', 'Omega_theta', 'Omega_phi'],
  spectrum: ['omega', 'F_E', 'l'],
  sensitivity: [],
  tracks: [],
  corner: [],
  dephasing: [],
  spectrogram: ['t', 't_seconds', 'h_plus', 'h_cross', 'TDI_A', 'TDI_E'],
};
export type WaveView = keyof typeof WAVE_COLUMNS;
type TableView = Exclude<WaveView, keyof typeof CONFIG_VIEWS | 'corner'>;
const CONFIG_VIEWS = { sensitivity: sensitivityView, tracks: tracksView, dephasing: dephasingView };

const isOfTables = (view: WaveView): view is TableView => WAVE_COLUMNS[view].length > 0;

const NEEDS = { strain: 't, and h_plus or h_cross', inspiral: 'p and e', spectrum: 'of flux --modes, or of waveform' };

export const isWaveView = (view: string | undefined): view is WaveView => Object.hasOwn(WAVE_COLUMNS, view ?? '');

/** The view that a table is made for, if it holds no path. */
export function waveViewFor(has: (name: string) => boolean): WaveView | undefined {
  // X alone is the x of an inclined orbit.
  if (['r', 'kind', 'status'].some(has) || ['Z', 'Y', 'X'].every(has)) return undefined;
  if (WAVE_COLUMNS.spectrum.every(has)) return 'spectrum';
  if (!['t', 't_seconds'].some(has)) return undefined;
  if (has('TDI_A') && !has('h_plus')) return 'spectrogram';
  return ['h_plus', 'h_cross'].some(has) ? 'strain' : ['p', 'e'].every(has) ? 'inspiral' : undefined;
}

/** What fixes the picture beside the orbit: the masses, and for the strain, where it is seen from. */
export function sourceCaption(view: WaveView, config: Config): string {
  const { central_mass, body_mass, mass_ratio, chi, distance, view_theta = 0, view_phi = 0 } = config;
  const degrees = (angle: number): string => `${typeset((angle * 180) / Math.PI, 3)}°`;
  const isSeen = !['inspiral', 'spectrum', 'tracks', 'dephasing'].includes(view);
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
function wavePanels(
  view: Exclude<TableView, 'spectrogram'>,
  data: Data,
  config: Config,
  s?: number,
  isScaled = false,
): Panel[] {
  const { central_mass } = config;
  const panels = {
    inspiral: () => inspiralViews(data, config, s),
    strain: () => strainViews(data, central_mass, isScaled),
    spectrum: () => spectrumViews(data, central_mass),
  }[view]();
  if (panels.length === 0) throw new InputError(`the ${view} view needs the columns ${NEEDS[view]}`);
  return panels;
}

/** Rows in a window: a spectrogram has to resolve the time too. */
const WINDOWS = { spectrogram: 4096, spectrum: 8192 };

async function powerPanelOf(view: keyof typeof WINDOWS, table: Table, { central_mass }: Config): Promise<Panel> {
  const has = (name: string): boolean => placeOf(table, name) >= 0;
  const clock = ['t_seconds', 't'].find(has);
  const channels = (has('TDI_A') || has('TDI_E') ? ['TDI_A', 'TDI_E'] : ['h_plus', 'h_cross']).filter(has);
  if (!clock || channels.length === 0)
    throw new InputError(`the ${view} view needs the columns t, and h_plus or TDI_A`);
  const [names, spectrometer] = [[clock, ...channels], new Spectrometer(WINDOWS[view])];
  for await (const page of pagesOf(table, central_mass, names))
    spectrometer.add(names.map((name) => page.get(name) ?? []));
  const draw = view === 'spectrum' ? characteristicStrainView : spectrogramView;
  return draw(spectrometer.finish(), { centralMass: central_mass, isInSeconds: clock === 't_seconds' });
}

export async function wavePanelsOfTable(view: WaveView, table: Table, config: Config): Promise<Panel[]> {
  if (!isOfTables(view)) throw new InputError(`the ${view} view needs a config, and ${table.name} is a table`);
  const isWaveform = WAVE_COLUMNS.spectrogram.slice(2).some((name) => placeOf(table, name) >= 0);
  if (view === 'spectrogram' || (view === 'spectrum' && isWaveform)) return [await powerPanelOf(view, table, config)];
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
  if (!isOfTables(view)) return { panels: [CONFIG_VIEWS[view](config, context)] };
  if (view === 'spectrogram')
    return {
      panels: [
        spectrogramView(spectraOfConfig(config, context), { centralMass: config.central_mass, isInSeconds: false }),
      ],
    };
  const data = { inspiral: trackData, strain: strainData, spectrum: spectrumData }[view](config, context);
  return {
    panels: wavePanels(view, data, config, describe(config, false).report.S_parallel, config.distance === undefined),
  };
}
