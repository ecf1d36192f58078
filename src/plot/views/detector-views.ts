// The loudest modes of an inspiral: over the detector's noise, and in time.
import type { Config } from '../../config/config.js';
import type { Context } from '../../plan/context.js';
import { historiesOf, type ModeHistory } from '../../plan/detector/histories.js';
import { hertzPerOmega, secondsPerM } from '../../units.js';
import { BLACK, type Curve, extentOf, GREY, PALETTE, type Panel, scaled } from '../figure.js';
import { timeUnit, typeset } from './labels.js';

/** One for each colour but the noise's. */
const SHOWN = 6;
const NOISE_POINTS = 400;

const labelOf = ({ name: { m, k, n } }: ModeHistory, hasK: boolean): string =>
  `(${(hasK ? [m, k, n] : [m, n]).join(', ').replaceAll('-', '−')})`;

function curvesOf(
  histories: readonly ModeHistory[],
  pointsOf: (history: ModeHistory) => Pick<Curve, 'x' | 'y'>,
): { curves: Curve[]; names: string } {
  const shown = histories.slice(0, SHOWN);
  const hasK = shown.some(({ name }) => name.k !== 0);
  const curves = shown.map(
    (history, i): Curve => ({ ...pointsOf(history), style: 'line', colour: PALETTE[i], label: labelOf(history, hasK) }),
  );
  return { curves, names: hasK ? '(m, k, n)' : '(m, n)' };
}

/** h_c = f |A| √(2/|ḟ|). Where a track turns back, it dwells for no longer than the run. */
function characteristicStrain({ t, omega, strain }: ModeHistory, mass: number): number[] {
  const [hertz, seconds] = [hertzPerOmega(mass), secondsPerM(mass)];
  const slowest = (seconds * (t[t.length - 1] - t[0])) ** -2;
  return t.map((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(t.length - 1, i + 1)];
    const rate = (hertz * (omega[after] - omega[before])) / (seconds * (t[after] - t[before]));
    return hertz * omega[i] * strain[i] * Math.sqrt(2 / Math.max(Math.abs(rate), slowest)) || Number.NaN;
  });
}

export function sensitivityView(config: Config, context: Context): Panel {
  const { histories, detected } = historiesOf(config, true, context);
  const mass = config.central_mass ?? 1;
  const { curves, names } = curvesOf(histories, (history) => ({
    x: scaled(history.omega, hertzPerOmega(mass)),
    y: characteristicStrain(history, mass),
  }));
  const [lowest, highest] = curves.length > 0 ? extentOf(...curves.map(({ x }) => x)) : [1e-3, 1e-2];
  const range = [Math.max(lowest, highest / 1e4) / 3, 4 * highest] as const;
  const f = Array.from({ length: NOISE_POINTS + 1 }, (_, i) => range[0] * (range[1] / range[0]) ** (i / NOISE_POINTS));
  const { band = [0, 0], at = () => Number.NaN, name = '' } = detected?.noise ?? {};
  const noise = f.map((each) => (each >= band[0] && each <= band[1] ? Math.sqrt(each * at(each)) : Number.NaN));
  // A track that turns back has a spike, which need not be in view.
  const typical = curves
    .map(({ y }) =>
      Array.from(y)
        .filter(Number.isFinite)
        .sort((a, b) => a - b),
    )
    .flatMap((y) => [y[y.length >> 1], y[Math.floor(0.9 * y.length)]]);
  const [bottom, top] = extentOf(typical, [extentOf(noise)[0] || typical[0]]);
  const label =
    band[0] === 0 ? name.replace(/^lisa|^ldc/, (word) => word.toUpperCase()).replace('tianqin', 'TianQin') : 'noise';
  return {
    title: `The loudest modes ${names}${config.response ? ' in A and E' : ''}; signal to noise ${typeset(detected?.snr ?? 0, 3)}`,
    x: { symbol: 'f', unit: 'Hz', logarithmic: true, range },
    y: { symbol: 'characteristic strain', logarithmic: true, range: [bottom / 4, 6 * top] },
    curves: [
      ...curves,
      { x: f, y: noise, style: 'dashed', colour: BLACK, label },
      {
        x: curves.map(({ x }) => x[0]),
        y: curves.map(({ y }) => y[0]),
        style: 'markers',
        colour: GREY,
        label: 'start',
      },
    ],
    isWide: true,
  };
}

export function tracksView(config: Config, context: Context): Panel {
  const { central_mass: mass } = config;
  const { histories } = historiesOf(config, false, context);
  const [first, last] = extentOf(...histories.map(({ t }) => t));
  const { name, factor } = timeUnit(mass, last - first);
  const { curves, names } = curvesOf(histories, ({ t, omega }) => ({
    x: scaled(t, factor),
    y: scaled(omega, mass ? 1e3 * hertzPerOmega(mass) : 1),
  }));
  return {
    title: `Frequencies of the ${mass ? 'loudest' : 'strongest'} modes ${names}`,
    x: { symbol: 't', unit: name },
    y: mass ? { symbol: 'f', unit: 'mHz' } : { symbol: '|ω|', unit: '1/M' },
    curves,
    isWide: true,
  };
}
