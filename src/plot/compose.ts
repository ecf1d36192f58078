// Which panels a request gets.
import type { Config } from '../config/config.js';
import { namesEarlierKey } from '../config/later-keys.js';
import { brief, InputError, type Warn } from '../errors.js';
import { placeOf } from '../input/cells.js';
import { openTable } from '../input/table.js';
import type { TextSource } from '../input/text-source.js';
import { folded, isOtherQuantity, quoted, suggestion } from '../names.js';
import type { Context } from '../plan/context.js';
import { otherHoleOf, runOf, spacetimeFor } from '../plan/plan.js';
import { CLOCK_COLUMN, type Run } from '../run/run.js';
import { dataOfConfig, pagesOf } from './data/data.js';
import { TRACK_COLUMNS } from './data/page.js';
import { type Track, Tracker } from './data/track.js';
import { extentOf, type Figure, type Panel } from './figure.js';
import { columnView, columnViewOfPages, FAMILY_COLUMNS } from './views/column-view.js';
import { FILM_TURNS, type Frame, filmOf } from './views/film.js';
import { lengthUnit, typeset } from './views/labels.js';
import { potentialView } from './views/potential-view.js';
import { orbitView, spaceView } from './views/space-views.js';
import { timeView } from './views/time-views.js';
import {
  isWaveView,
  sourceCaption,
  WAVE_COLUMNS,
  type WaveView,
  wavePanelsOfConfig,
  wavePanelsOfTable,
  waveViewFor,
} from './views/waves.js';

const POSITION = 'r, theta and phi, or X, Y and Z';
/** The columns that each view needs of a table. */
const NEEDS = {
  orbit: POSITION,
  '3d': POSITION,
  radius: 'r, and t or tau',
  wobble: `${POSITION}, and t or tau`,
  spin: 'spacetime or cartesian, and t or tau',
  node: `${POSITION}, and t or tau, of an inclined orbit`,
  potential: 'spacetime, around a hole that does not rotate',
};
type PathView = keyof typeof NEEDS;
export type View = PathView | WaveView;
const PATH_VIEWS = Object.keys(NEEDS) as PathView[];
const VIEWS = [...PATH_VIEWS, ...Object.keys(WAVE_COLUMNS)] as View[];
const OTHER_NAMES: Record<string, View> = { plane: 'orbit', r: 'radius', precession: 'spin', waveform: 'strain' };

export interface Request {
  /** Empty for the default figure. */
  readonly views: readonly View[];
  readonly xAxis: string | undefined;
  readonly yAxes: readonly string[];
  /** The columns of a table with no header. */
  readonly names?: string[];
  readonly isFilm?: boolean;
}

/** With `frames`, its one panel is the still part of an animation. */
export type Picture = Figure & { readonly frames?: readonly Frame[] };

export function requestOf(
  { view, xAxis, yAxis }: { view?: string; xAxis?: string; yAxis?: string | string[] },
  isFilm = false,
): Request {
  if (view !== undefined && (xAxis ?? yAxis) !== undefined)
    throw new InputError('--view conflicts with --x-axis and --y-axis; keep one');
  if (xAxis !== undefined && !yAxis) throw new InputError('--x-axis needs --y-axis as well');
  const name = folded(view ?? '');
  const known = VIEWS.find((candidate) => candidate === (OTHER_NAMES[name] ?? name) || candidate === name);
  if (view !== undefined && !known) throw new InputError(`--view ${quoted(view)} is not one of ${VIEWS.join(', ')}`);
  if (isFilm && (yAxis || (known && known !== 'orbit' && known !== '3d')))
    throw new InputError('a GIF shows the view 3d or orbit; write other pictures as .svg, .png or .pdf');
  return { views: known ? [known] : [], isFilm, xAxis, yAxes: [yAxis ?? []].flat().filter(Boolean) };
}

function panelOf(view: PathView, track: Track, centralMass: number | undefined): Panel | undefined {
  const { position, r, scenery } = track;
  const unit = lengthUnit(centralMass);
  if (view === 'orbit') return position && orbitView(track, position, unit);
  if (view === '3d') return position && spaceView(track, position, unit);
  if (view === 'potential') return scenery.potential && r && potentialView(scenery.potential, extentOf(r), unit);
  return timeView(view, track, centralMass);
}

function panelsOf({ views }: Request, track: Track, centralMass: number | undefined): Panel[] {
  const wanted =
    views.length > 0
      ? PATH_VIEWS.filter((view) => views.includes(view))
      : PATH_VIEWS.filter((view) => view !== 'potential' && view !== (track.scenery.planeDrifts ? 'wobble' : 'node'));
  const panels = wanted.flatMap((view) => panelOf(view, track, centralMass) ?? []);
  const telling = panels.filter(({ isFlat }) => !isFlat);
  if (panels.length > 0) return telling.length > 0 ? telling : panels;
  throw new InputError(
    `the ${wanted[0]} view needs the columns ${NEEDS[wanted[0]]}; to plot other columns give --x-axis and --y-axis`,
  );
}

const trackerFor = ({ isFilm }: Request, config: Config, run?: Run): Tracker =>
  new Tracker(spacetimeFor(config), isFilm ? FILM_TURNS : undefined, run);

function pathPicture(
  request: Request,
  track: Track,
  centralMass: number | undefined,
): Pick<Picture, 'panels' | 'frames'> {
  if (!request.isFilm) return { panels: panelsOf(request, track, centralMass) };
  const { panel, frames } = filmOf(track, request.views[0] === 'orbit' ? 'orbit' : '3d', lengthUnit(centralMass));
  return { panels: [panel], frames };
}

const listed = (names: readonly string[]): string[] =>
  names.flatMap((list) => list.split(',')).map((name) => name.trim());

function summaryOf({ motion }: Run, model: Config['model']): string {
  const { a, E, L, shape, inclination, S_parallel: s, S_perp: Sperp } = motion.outline();
  const short = (value: number): string => typeset(value, 4);
  const parts = [`E = ${brief(E, Math.abs(E - 1) < 1e-4 ? 12 : 5)}`, a ? `a = ${typeset(a, 6)}` : `L = ${short(L)}`];
  if (shape && motion.bounds.kind === 'circular') parts.push(`r = ${short(shape.p)}`);
  else if (shape) parts.push(`p = ${short(shape.p)}`, `e = ${short(shape.e)}`);
  parts.push(`ι = ${brief((inclination * 180) / Math.PI)}°`, `S_{∥} = ${short(s)}`, `S_{⊥} = ${short(Sperp)}`);
  return `${parts.join(',  ')}   (G = c = M = μ = 1${model && model !== 'canonical' ? `; model ${model}` : ''})`;
}

export function figureOfConfig(config: Config, request: Request, context: Context): Picture {
  const { warn } = context;
  const [view] = request.views;
  if (isWaveView(view)) {
    const drawn = wavePanelsOfConfig(view, config, context);
    const orbit = runOf({ ...config, times: undefined }, () => undefined);
    return {
      title: config.name ?? '',
      subtitle:
        `${view === 'spectrum' ? '' : 'From '}${summaryOf(orbit, undefined)}\n${sourceCaption(view, config)}`.trim(),
      ...drawn,
    };
  }
  const xName = request.xAxis ?? CLOCK_COLUMN[config.clock ?? 'proper'];
  const yNames = listed(request.yAxes);
  const { data, run } = dataOfConfig(config, yNames.length > 0 ? [xName, ...yNames] : ['spacetime'], warn);
  const group = [xName, ...yNames].find((name) => !data.has(name));
  if (yNames.length > 0 && group) throw new InputError(`${group} is a group; an axis takes the names of columns`);
  const heading = {
    title:
      config.name ??
      { bound: 'Bound orbit', circular: 'Circular orbit', scatter: 'Encounter', plunge: 'Plunge' }[
        run.motion.bounds.kind
      ],
    subtitle: summaryOf(run, config.model),
  };
  if (yNames.length > 0) return { ...heading, panels: [columnView(data, xName, yNames, false)] };
  const tracker = trackerFor(request, config, run);
  tracker.add(data);
  return { ...heading, ...pathPicture(request, tracker.finish(), config.central_mass) };
}

/** `states` are rows of the spacetime columns. */
function warnOfMisleadingMarks(states: number[][], config: Config, { views }: Request, warn: Warn): void {
  const other = otherHoleOf(states, config.a ?? 0);
  if (other !== undefined)
    warn(
      `the horizon, the ISCO and the spin are drawn for a = ${config.a ?? 0}, but the rows fit a = ${brief(other, 2)}; give --a`,
    );
  if (!views.includes('potential')) return;
  const [first, last] = [states[0], states.at(-1)].map(
    (row) => spacetimeFor(config).sceneryAt(row).potential?.level ?? 0,
  );
  if (Math.abs(last - first) > 1e-3 * Math.abs(first) + 1e-12)
    warn(
      'E changes along the table, as on an inspiral; the potential and the turning points are those of its first row',
    );
}

export async function figureOfTable(
  source: TextSource,
  config: Config,
  request: Request,
  warn: Warn,
): Promise<Picture> {
  const known = new Set(
    [
      ...TRACK_COLUMNS,
      ...WAVE_COLUMNS.spectrogram,
      request.xAxis ?? 't',
      ...request.yAxes,
      ...listed(request.yAxes),
    ].map(folded),
  );
  const isKnown = (name: string): boolean => known.has(folded(name)) || namesEarlierKey(name);
  const table = await openTable(
    source,
    { isKnown, expected: 'the columns of integrate, or those that --x-axis and --y-axis name', names: request.names },
    warn,
  );
  const heading = { title: config.name ?? '', subtitle: '' };
  const has = (name: string): boolean => placeOf(table, name) >= 0;
  const view = request.views[0] ?? (request.yAxes.length === 0 && !request.isFilm ? waveViewFor(has) : undefined);
  if (isWaveView(view)) return { ...heading, panels: await wavePanelsOfTable(view, table, config) };
  if (request.yAxes.length === 0) {
    // Theta, of the marck group, is not a misspelt theta.
    const wanted = TRACK_COLUMNS.filter((name) => name !== 'theta' || !has('psi') || table.header.includes(name));
    const tracker = trackerFor(request, config);
    for await (const page of pagesOf(table, config.central_mass, has('kind') ? [] : wanted)) tracker.add(page);
    const track = { ...tracker.finish(), isHoleUnknown: config.a === undefined && tracker.states.length === 0 };
    warnOfMisleadingMarks(tracker.states, config, request, warn);
    return { ...heading, ...pathPicture(request, track, config.central_mass) };
  }
  const xName = request.xAxis ?? ['tau', 't', 'mino'].find(has) ?? table.header[0];
  const yNames = request.yAxes.flatMap((name) => (has(name) ? [name] : listed([name])));
  const missing = [xName, ...yNames].find((name) => !has(name));
  if (missing !== undefined)
    throw new InputError(`${table.name} has no column ${quoted(missing)}${suggestion(missing, table.header)}`);
  for (const name of [xName, ...yNames]) {
    const found = table.header[placeOf(table, name)];
    if (isOtherQuantity(found, name, [found, name])) table.warn(`the column ${quoted(found)} is read as ${name}`);
  }
  const isSweep = has('status') || has('kind') || !['tau', 't', 'mino', 'r', 'X'].some(has);
  const families = isSweep ? FAMILY_COLUMNS.filter((name) => table.header.includes(name)) : [];
  const pages = pagesOf(table, config.central_mass, [xName, ...yNames], families);
  return { ...heading, panels: [await columnViewOfPages(pages, xName, yNames, isSweep)] };
}
