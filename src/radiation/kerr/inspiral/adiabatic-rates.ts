// The adiabatic rates of an orbit around a rotating hole, eq. (T11), and their slopes from one orbit to the next.
import { InputError } from '../../../errors.js';
import { polarAction, radialAction } from '../../../kerr/orbit/actions.js';
import { quietly } from '../../../progress.js';
import type { Fluxes } from '../../flux/fluxes.js';
import { ModeSum } from '../../flux/mode-sum.js';
import type { RatesSolver } from '../../inspiral/flux-interval.js';
import { moved, type OsculatingElements, pOf, senseOf } from '../../inspiral/osculating.js';
import { type RatesJob, type RatesTask, referencePathTask } from '../../inspiral/reference-path.js';
import { FIRST_AIM } from '../../inspiral/tuning.js';
import { elementRatesOf } from '../element-rates.js';
import { sumWithin } from '../flux.js';
import { KERR_MULTIPOLES } from '../solver.js';
import { KerrSecondary } from './secondary.js';

/** Below this e, or sine of the inclination, the rates have reached their limit, and the sidebands would drown in rounding. */
const LEAST = 1e-5;
const STEP = 1e-4;
/** A second difference loses twice the digits, and few of them are needed. */
const SECOND_DIFFERENCE_WIDENING = 10;

export function resolvable({ gap, e, x, z2 }: OsculatingElements): OsculatingElements {
  const plane =
    z2 > 0 && z2 < LEAST * LEAST ? { x: Math.sign(x) * Math.sqrt(1 - LEAST * LEAST), z2: LEAST * LEAST } : { x, z2 };
  return { gap, e: e > 0 ? Math.max(e, LEAST * Math.min(1, Math.sqrt(gap))) : 0, ...plane };
}

/** The rates by t of the gap, ln e and y, over q. The gap changes as p does, less the separatrix's own motion with e and x. */
export function driftOf(
  body: KerrSecondary,
  elements: OsculatingElements,
  { J, theta, L }: Pick<Fluxes, 'J' | 'theta' | 'L'>,
): number[] {
  const orbit = body.orbitAt(elements);
  const rates = elementRatesOf(orbit, { radial: J / radialAction(orbit), polar: theta / polarAction(orbit), L });
  const edgeAt = (dLogE: number, dy: number): number => body.separatrixAt(moved(elements, 0, dLogE, dy));
  const edgeRate =
    (rates.logE * (edgeAt(STEP, 0) - edgeAt(-STEP, 0)) + rates.y * (edgeAt(0, STEP) - edgeAt(0, -STEP))) / (2 * STEP);
  return [rates.p - edgeRate, rates.logE, rates.y];
}

/** ln |time|, logE and y of `AdiabaticRates`. */
function adiabaticRatesOf(body: KerrSecondary, elements: OsculatingElements, fluxes: Fluxes): number[] {
  const [gapRate, logE, y] = driftOf(body, elements, fluxes);
  const time = elements.gap / gapRate;
  if (!(time < 0))
    throw new InputError(
      `at p = ${pOf(elements, body)} this orbit does not near the separatrix, so no inspiral can be followed`,
    );
  return [Math.log(-time), time * logE, time * y];
}

interface Steps extends Readonly<Record<'e' | 'y' | 's' | 'a', number>> {}

/** A step in e or y is 0 where there is no such slope. */
function stepsOf(body: KerrSecondary, elements: OsculatingElements, step: number): Steps {
  const { gap, e, z2 } = elements;
  // Either spin moves a flux by about its size over p^1.5.
  const weakness = pOf(elements, body) ** 1.5;
  const awayFromEdges = (Math.abs(body.a) > 0.5 ? -1 : 1) * Math.sign(body.a);
  return {
    e: e > 0 ? step : 0,
    // Away from the polar orbit, where k would jump.
    y: z2 > 0 ? senseOf(elements) * step : 0,
    s: Math.min(0.03, step * Math.min(10 * gap, Math.max(1, weakness / 30))),
    a: awayFromEdges * step * Math.min(1, 3 * (1 - Math.abs(body.a))) * Math.min(100, Math.max(1, weakness / 300)),
  };
}

/** Finite differences between orbits that are summed over the very same modes, or the cut would swamp them. */
function slopesOf(body: KerrSecondary, elements: OsculatingElements, { tolerance, slopesBy }: RatesJob): number[] {
  const orbit = body.orbitAt(elements);
  const { p } = orbit.shape;
  const step = Math.max(STEP / 10, Math.min(STEP, 5 * tolerance));
  const steps = stepsOf(body, elements, step);
  const weakest = Math.min(1, 3 * (elements.e || 1)) * Math.min(1, 3 * Math.sqrt(elements.z2 || 1));
  const smallestChange = Math.min(step, Math.abs(slopesBy === 'e, y and s' ? steps.s : steps.a) * p ** -1.5);

  /** How much the rates of each of the others differ from the orbit's own. */
  const changesTo = (others: { body: KerrSecondary; at: OsculatingElements }[]): number[][] => {
    const all = [{ body, at: elements }, ...others];
    const [, ...totals] = new ModeSum(KERR_MULTIPOLES, orbit, {
      tolerance: Math.min(tolerance, Math.max(1e-11, (100 * tolerance) / p / p)),
      toleranceKey: 'flux_tolerance',
      neighbours: all.map((each) => each.body.orbitAt(each.at)),
      precision: Math.max(1e-14, 3 * tolerance * weakest * smallestChange),
    }).finish().totals;
    const [own, ...nearby] = all.map((each, i) => adiabaticRatesOf(each.body, each.at, totals[i]));
    return nearby.map((rates) => rates.map((value, i) => value - own[i]));
  };
  const spun = (da: number, ds: number) => ({ body: new KerrSecondary(body.a + da, body.s + ds), at: elements });

  if (slopesBy === 'a') return changesTo([spun(steps.a, 0)])[0].map((change) => change / steps.a);
  if (slopesBy === 'a and s') {
    const { a, s } = stepsOf(body, elements, SECOND_DIFFERENCE_WIDENING * step);
    const [byA, byS, byBoth] = changesTo([spun(a, 0), spun(0, s), spun(a, s)]);
    return byBoth.map((change, i) => (change - byA[i] - byS[i]) / (a * s));
  }
  const others = [
    { step: steps.e, body, at: moved(elements, 0, steps.e, 0) },
    { step: steps.y, body, at: moved(elements, 0, 0, steps.y) },
    { step: steps.s, ...spun(0, steps.s) },
  ];
  const changes = changesTo(others.filter((other) => other.step !== 0));
  return others.flatMap((other) =>
    other.step === 0 ? [0, 0, 0] : (changes.shift() ?? []).map((change) => change / other.step),
  );
}

function solve(body: KerrSecondary, job: RatesJob): Float64Array {
  const { orbit, tolerance, slopesBy } = job;
  const elements = resolvable(orbit);
  if (slopesBy) return Float64Array.from(slopesOf(body, elements, job));
  const sum = sumWithin(body.orbitAt(elements), { tolerance, toleranceKey: 'flux_tolerance' }, FIRST_AIM * tolerance);
  const [own, better] = [sum.totals[0], sum.extrapolated].map((fluxes) => adiabaticRatesOf(body, elements, fluxes));
  return Float64Array.of(...own, ...better.map((value, i) => value - own[i]));
}

const ratesTask = (name: string): RatesTask => ({
  name,
  open:
    ({ a, s }) =>
    (job) =>
      quietly(() => solve(new KerrSecondary(a, s), job)),
});

const rough = ratesTask('rough rates');

export const KERR_RATES: RatesSolver = { fine: ratesTask('rates'), rough, path: referencePathTask(rough) };
