// How well a detector would measure a config's source, in the linear picture.
import { type Statement, sizeOfUnit } from '../../config/sources/statement.js';
import { Covariance, type Slope } from '../../detector/measurement/covariance.js';
import { InputError, type Warn } from '../../errors.js';
import { TWO_PI } from '../../numerics/angles.js';
import type { Context } from '../context.js';
import { scalesOf } from '../detector/detection.js';
import { noiseOf } from '../detector/noise.js';
import { sourceOf } from '../inspiral/near.js';
import type { PlacedConfig } from '../inspiral/plunge-time.js';
import { warnOfLimits } from './limits.js';
import { LEAST_OBLIQUITY, Neighbourhood } from './neighbourhood.js';
import { type Parameter, parameterNamed, parametersOf, restated, SKY } from './parameters.js';
import { priorsOf } from './priors.js';
import type { FisherReport } from './report.js';

const SQUARE_DEGREES = (180 / Math.PI) ** 2;

function skyAreaOf(parameters: readonly Parameter[], covariance: Covariance, statement: Statement): number | null {
  const [i, k] = ['qS', 'phiS'].map((key) => parameters.findIndex((each) => each.key === key));
  const [ii, ik, kk] = i < 0 || k < 0 ? [] : [covariance.at(i, i), covariance.at(i, k), covariance.at(k, k)];
  if (!ii || !kk) return null;
  const radians = sizeOfUnit(statement, 'qS') * sizeOfUnit(statement, 'phiS');
  return (
    TWO_PI *
    Math.sin(statement.given.qS ?? 0) *
    Math.sqrt(Math.max(0, ii * kk - (ik ?? 0) ** 2)) *
    radians *
    SQUARE_DEGREES
  );
}

export function neighbourhoodOf(
  config: PlacedConfig,
  context: Context,
): { neighbourhood: Neighbourhood; parameters: Parameter[] } {
  scalesOf(config);
  const [noise, source] = [noiseOf(config, context), sourceOf(config, context)];
  const statement = restated(source, config.parameters);
  const parameters = parametersOf(source, statement, config.parameters, 'parameters');
  // A bad prior is refused before anything costly is solved.
  priorsOf(config, statement, [], () => undefined);
  return { neighbourhood: new Neighbourhood(source, statement, noise, context), parameters };
}

function slopesOffAxis(
  neighbourhood: Neighbourhood,
  parameters: readonly Parameter[],
): ReturnType<Neighbourhood['slopesBy']> {
  const { statement } = neighbourhood;
  const { qK = 0 } = statement.given;
  const value = (qK + (qK < 1 ? 3 : -3) * LEAST_OBLIQUITY) / sizeOfUnit(statement, 'qK');
  return neighbourhood
    .movedTo(new Map([['qK', value]]))
    .slopesBy(parameters.map((each) => (each.key === 'qK' ? { ...each, value } : each)));
}

export function fisherIn(neighbourhood: Neighbourhood, parameters: readonly Parameter[], warn: Warn): FisherReport {
  const { statement, source, snr } = neighbourhood;
  const { config, forwards } = source;
  const isSpin = ({ key }: Parameter): boolean => key === 'chi' || key === 'S_parallel';
  const spin = parameters.find(isSpin) ?? parameterNamed('chi', statement, 'parameters');
  const all = parameters.includes(spin) ? parameters : [...parameters, spin];
  const priors = priorsOf(config, statement, all, warn);
  const isAlongAxis = neighbourhood.obliquity < LEAST_OBLIQUITY && parameters.some(({ key }) => SKY.includes(key));
  if (isAlongAxis)
    warn(
      'the source is seen along its axis, where Phi_phi0 has nothing to count from; the errors are those of one just off it',
    );
  const found = isAlongAxis ? slopesOffAxis(neighbourhood, all) : neighbourhood.slopesBy(all);
  const undefinedAmong = (some: readonly Parameter[]): number[] =>
    [...some.keys()].filter(
      (k) => isAlongAxis && ['Phi_phi0', 'Phi_node0', 'qK', 'phiK'].includes(some[k].key) && !priors.has(some[k].key),
    );
  if (!(found.snr > 0))
    throw new InputError('the signal has no power within the noise curve, so nothing is measured', 'noise');
  const slopeOf = (parameter: Parameter): Slope => ({
    column: found.columns[all.indexOf(parameter)],
    scale: found.snr / found.scales[all.indexOf(parameter)],
    prior: priors.get(parameter.key) ?? Number.POSITIVE_INFINITY,
  });
  const others = parameters.filter((each) => each !== spin);
  const [own, withSpin, withoutSpin] = [parameters, all, others].map(
    (some) => new Covariance(some.map(slopeOf), undefinedAmong(some)),
  );
  const biases = withoutSpin.fitOf(slopeOf(spin).column.map((entry) => entry * spin.value));
  const sigmaOfSpin = withSpin.sigmaOf(all.indexOf(spin));
  if (sigmaOfSpin === null && all !== parameters)
    warn('the signal does not fix chi beside the others; give a prior, like {chi: 1}');

  const byName = <Value>(of: (parameter: Parameter, k: number) => Value): Record<string, Value> =>
    Object.fromEntries(parameters.map((parameter, k) => [parameter.name, of(parameter, k)]));
  const report: FisherReport = {
    snr,
    parameters: parameters.map(({ name }) => name),
    value: byName(({ value }) => value),
    unit: byName(({ unit }) => unit),
    sigma: byName((_, k) => own.sigmaOf(k)),
    bias: byName((parameter) => biases[others.indexOf(parameter)] ?? null),
    sigma_chi: sigmaOfSpin && sigmaOfSpin / (spin.key === 'chi' ? 1 : forwards.inspiral.q),
    ...(config.response && { sky_area: skyAreaOf(parameters, own, statement) }),
    covariance: parameters.map((_, i) => parameters.map((_each, k) => own.at(i, k))),
    fisher: parameters.map((_, i) => parameters.map((_each, k) => own.informationAt(i, k))),
  };
  warnOfLimits(report, parameters, own, statement, warn);
  return report;
}

export function fisherOf(config: PlacedConfig, context: Context): FisherReport {
  const { neighbourhood, parameters } = neighbourhoodOf(config, context);
  return fisherIn(neighbourhood, parameters, context.warn);
}
