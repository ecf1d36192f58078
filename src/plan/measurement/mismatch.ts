// How far a config's signal is from that of `versus`, and how near it can come.
import type { KeyName } from '../../config/config.js';
import { blaming } from '../../config/sources/other-source.js';
import { switchOf } from '../../config/values.js';
import { Covariance } from '../../detector/measurement/covariance.js';
import { descend } from '../../detector/measurement/descent.js';
import { mismatchOf } from '../../detector/measurement/fourier.js';
import { InputError, unlessRefused } from '../../errors.js';
import { once } from '../../memo.js';
import { quietly, reportProgress } from '../../progress.js';
import type { Context } from '../context.js';
import { scalesOf } from '../detector/detection.js';
import { noiseOf } from '../detector/noise.js';
import { sourceOf, statementOf } from '../inspiral/near.js';
import type { PlacedConfig } from '../inspiral/plunge-time.js';
import type { Source } from '../inspiral/source.js';
import { type Care, Comparing } from './comparing.js';
import { Neighbourhood } from './neighbourhood.js';
import { type Parameter, PHASES, parametersOf, restated } from './parameters.js';
import type { MismatchReport } from './report.js';
import { secondSourceOf } from './versus.js';

/** Slopes of the distance are differences over a step that changes the signal by this share. */
const STEP = 1e-3;
/** A smaller gain in the mismatch is lost in the rounding of the phases. */
const LEAST_GAIN = 1e-13;

/** The word true, or the bare flag, means the starting phases, and `all` the usual parameters of `fisher`. */
function freeParametersOf({ source, statement }: Neighbourhood, names: readonly string[]): Parameter[] {
  const usual = (): Parameter[] => parametersOf(source, statement, undefined, 'maximise');
  if (names.join().toLowerCase() === 'all') return usual();
  if (switchOf(names.join())) return usual().filter(({ key }) => PHASES.includes(key));
  return parametersOf(source, statement, names, 'maximise');
}

function maximised(
  comparing: Comparing,
  second: Source,
  names: readonly string[],
  context: Context,
): { source: Source; best: Record<string, number> } {
  const around = new Neighbourhood(second, restated(second, names), comparing.first.noise, context);
  const parameters = freeParametersOf(around, names);
  const { columns, snr, scales } = around.slopesBy(parameters);
  // In sigmas along the principal axes, the distance is about |z|². A wide prior keeps the weakest axes from being endless.
  const { axes } = new Covariance(
    columns.map((column, k) => ({ column, scale: snr / scales[k], prior: scales[k] / snr })),
  );
  const valuesAt = (z: Float64Array): number[] =>
    parameters.map(({ value }, k) => axes.reduce((sum, axis, i) => sum + z[i] * axis[k], value));
  const sourceAt = (z: Float64Array): Source =>
    around.sourceAt(new Map<KeyName, number>(valuesAt(z).map((value, k) => [parameters[k].key, value])));
  const searched = (care: Care, start: Float64Array): ReturnType<typeof descend> => {
    const distanceAt = (z: Float64Array): number => {
      reportProgress();
      const distance = unlessRefused(() => {
        const source = sourceAt(z);
        return source.reference && quietly(() => comparing.to(source, care, () => undefined).distance);
      });
      return distance ?? Number.POSITIVE_INFINITY;
    };
    return descend(distanceAt, start, STEP * snr, LEAST_GAIN * snr ** 2);
  };
  // Where the phases part by turns, the way to the match is not downhill. It is, once they are unwrapped.
  const origin = new Float64Array(axes.length);
  const fitted = comparing.sharesTermsWith(second) ? searched('quick', searched('unwrapped', origin).place) : undefined;
  const isMatch = fitted && fitted.value < 0.2 * snr ** 2;
  const [best] = [fitted, isMatch ? undefined : searched('quick', origin)]
    .filter((each) => each !== undefined)
    .sort((one, other) => one.value - other.value);
  if (!best.hasSettled) context.warn('the search for the maximum has not settled; best is the best that it found');
  return {
    source: sourceAt(best.place),
    best: Object.fromEntries(valuesAt(best.place).map((value, k) => [parameters[k].name, value])),
  };
}

/** The two sources of a config, with the second moved where `maximise` says so. */
export function pairOf(
  config: PlacedConfig,
  context: Context,
): { first: Source; second: Source; comparing(): Comparing; best?: Record<string, number> } {
  const first = sourceOf(config, context);
  const second = secondSourceOf(first, context);
  const comparing = once(() => {
    blaming('versus', () => scalesOf(second.config));
    return new Comparing(new Neighbourhood(first, statementOf(config), noiseOf(config, context), context));
  });
  const names = config.maximise ?? ['false'];
  if (switchOf(names.join()) === false) return { first, second, comparing };
  scalesOf(config);
  const { source, best } = maximised(comparing(), second, names, context);
  return { first, second: source, comparing, best };
}

export function mismatchReportOf(config: PlacedConfig, context: Context): MismatchReport {
  if (config.versus === undefined)
    throw new InputError('mismatch needs versus, the second source: a config, or keys like {chi: 0}');
  scalesOf(config);
  const { second, comparing, best } = pairOf(config, context);
  const { snr } = comparing().first;
  const { distance, square } = comparing().to(second, best ? 'fitted' : 'exact', context.warn);
  return {
    mismatch: mismatchOf(distance, snr ** 2, square),
    log_likelihood: -distance / 2 + 0,
    snr,
    snr_versus: Math.sqrt(square),
    ...(best && { best }),
  };
}
