// A waveform's power: in time and frequency, and in frequency alone.
import { InputError } from '../../errors.js';
import { secondsPerM } from '../../units.js';
import type { Spectra } from '../data/spectra.js';
import { type Axis, BLUE, extentOf, largest, type Panel, type Range, type Shade } from '../figure.js';
import { superscript, timeUnit } from './labels.js';

/** From faint to strong, two for each power of ten. They are steps of matplotlib's magma, reversed. */
const SHADES = [
  '#fcf0b2',
  '#fecf92',
  '#fea772',
  '#fa7d5e',
  '#e95462',
  '#c83e73',
  '#a3307e',
  '#7e2482',
  '#59157e',
  '#331067',
];
/** Of the power: what may lie above the picture. */
const SHARE_ABOVE = 0.01;
const DECADES = SHADES.length / 2;

/** Times are in M, or with `isInSeconds` in seconds. */
export interface Clock {
  readonly centralMass: number | undefined;
  readonly isInSeconds: boolean;
}

function frequencyAxisOf({ centralMass, isInSeconds }: Clock): [Axis, factor: number] {
  if (isInSeconds) return [{ symbol: 'f', unit: 'mHz' }, 1e3];
  return centralMass
    ? [{ symbol: 'f', unit: 'mHz' }, 1e3 / secondsPerM(centralMass)]
    : [{ symbol: 'f', unit: '1/M' }, 1];
}

const sumOverTime = (columns: Spectra['columns']): Float64Array =>
  columns[0].map((_, k) => columns.reduce((sum, column) => sum + column[k], 0));

export function spectrogramView({ times, span, df, columns }: Spectra, clock: Clock): Panel {
  const [first, last] = extentOf(times);
  const mass = clock.isInSeconds ? 1 / secondsPerM(1) : clock.centralMass;
  const [{ name, factor }, [y, hertz]] = [timeUnit(mass, last - first + span), frequencyAxisOf(clock)];
  const peak = largest(...columns);
  const levelOf = (density: number): number =>
    Math.min(SHADES.length - 1, Math.floor(2 * (DECADES + Math.log10(density / peak))));
  const boxes = SHADES.map((): [Range, Range][] => []);
  for (const [i, column] of columns.entries()) {
    const levels = column.map(levelOf);
    for (let from = 0, to = 1; from < levels.length; from = to++) {
      while (levels[to] === levels[from]) to++;
      if (!(levels[from] >= 0)) continue;
      boxes[levels[from]].push([
        [(times[i] - span / 2) * factor, (from - 0.5) * df * hertz],
        [(times[i] + span / 2) * factor, (to - 0.5) * df * hertz],
      ]);
    }
  }
  const powers = sumOverTime(columns);
  let left = SHARE_ABOVE * powers.reduce((sum, power) => sum + power, 0);
  const highest =
    2 +
    powers.findLastIndex((power) => {
      left -= power;
      return left < 0;
    });
  const shades = SHADES.map(
    (colour, level): Shade => ({
      colour,
      boxes: boxes[level],
      label: level % 2 ? undefined : `10${superscript(level / 2 - DECADES)}`,
    }),
  );
  return {
    title: 'Power in time and frequency, over its peak',
    x: { symbol: 't', unit: name, range: [(first - span / 2) * factor, (last + span / 2) * factor] },
    y: { ...y, range: [0, Math.min(1.1 * highest, columns[0].length) * df * hertz] },
    curves: [],
    shades,
    isWide: true,
  };
}

/** h_c = 2f |h̃|, of both channels together. The density of a run of length T is 2|h̃|²/T. */
export function characteristicStrainView({ span, df, columns }: Spectra, clock: Clock): Panel {
  const [x, hertz] = frequencyAxisOf(clock);
  const all = Array.from(sumOverTime(columns), (density, k) => k * df * Math.sqrt(2 * span * density));
  const peak = largest(all);
  if (!(peak > 0)) throw new InputError('the waveform is 0 throughout, so it has no spectrum');
  const isShown = (value: number): boolean => value > 1e-4 * peak;
  const [from, to] = [
    Math.max(1, all.findIndex(isShown) - 1),
    Math.min(all.length - 1, all.findLastIndex(isShown) + 1),
  ];
  const y = all.slice(from, to + 1);
  return {
    title: 'Spectrum of the waveform',
    x: { ...x, logarithmic: true, range: [from * df * hertz, to * df * hertz] },
    y: { symbol: 'characteristic strain', logarithmic: true, range: [1e-4 * peak, 2 * peak] },
    curves: [
      {
        x: y.map((_, k) => (from + k) * df * hertz),
        y: y.map((value) => Math.max(value, 1e-5 * peak)),
        style: 'line',
        colour: BLUE,
      },
    ],
    isWide: true,
  };
}
