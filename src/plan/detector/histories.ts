// The loudest modes along a run, for the figures.
import type { Noise } from '../../detector/noise.js';
import { recordedUntil } from '../../detector/recorded.js';
import { combined, squareOf } from '../../radiation/waveform/terms.js';
import type { Context } from '../context.js';
import { sourceOf } from '../inspiral/near.js';
import type { PlacedConfig } from '../inspiral/plunge-time.js';
import { detectionOf, loudestOf, scalesOf, snrOfIntegral } from './detection.js';
import { noiseOf } from './noise.js';

/** t in M, |ω|, and the size of its strain. */
export interface ModeHistory extends Readonly<Record<'t' | 'omega' | 'strain', number[]>> {
  readonly name: Record<'l' | 'm' | 'k' | 'n', number>;
}

export interface Histories {
  readonly histories: ModeHistory[];
  /** Where the strain was asked for. */
  readonly detected?: { readonly noise: Noise; readonly snr: number };
}

const WHITE: Noise = { name: '', band: [0, Number.POSITIVE_INFINITY], at: () => 1 };
const [LISTED, INTERVALS] = [8, 64];

/** Without a central mass there is no noise to go by, and the strongest modes are taken. */
export function historiesOf(config: PlacedConfig, needsStrain: boolean, context: Context): Histories {
  const scales = needsStrain ? scalesOf(config) : undefined;
  const noise = config.central_mass === undefined ? WHITE : noiseOf(config, context);
  const source = sourceOf(config, context);
  const detection = detectionOf(source, noise);
  const { signal, span } = detection;
  const loudest = loudestOf(detection, LISTED);
  const histories = loudest.map(({ name }): ModeHistory => ({ name, t: [], omega: [], strain: [] }));
  const segments = source.lisa
    ? recordedUntil(signal, source.lisa, span.asked, INTERVALS, false)
    : signal.sampledUntil(span.asked, INTERVALS);
  for (const { terms, instants } of segments) {
    for (const [place, { m, j, n }] of loudest.entries()) {
      const i = terms.strongestL.findIndex((_, k) =>
        [m, j, n].every((each, part) => terms.numbers[3 * k + part] === each),
      );
      const history = histories[place];
      for (const { t, Omega, amplitudes } of instants.slice(history.t.length > 0 ? 1 : 0)) {
        history.t.push((config.t0 ?? 0) + t);
        history.omega.push(Math.abs(combined([m, j, n], 0, Omega)));
        history.strain.push(i < 0 ? Number.NaN : (scales?.strain ?? 1) * Math.sqrt(squareOf(amplitudes, i)));
      }
    }
  }
  return { histories, detected: scales && { noise, snr: snrOfIntegral(detection.integrals.total, scales) } };
}
