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

/** Finite differences between orbits that are summed over the very same modes, or the cut would swamp them. */
function slopesOf(body: KerrSecondary, elements: OsculatingElements, { tolerance, slopesBy }: RatesJob): number[] {
  const { gap, e, z2 } = elements;
  const orbit = body.orbitAt(elements);
  const { p } = orbit.shape;
  // The spin moves a flux by about s/p^1.5.
  const step = Math.max(STEP / 10, Math.min(STEP, 5 * tolerance));
  const spinStep = Math.min(0.03, step * Math.min(10 * gap, Math.max(1, p ** 1.5 / 30)));
  // Away from the polar orbit, where k would jump.
  const dy = senseOf(elements) * step;
  // Away from both 0 and ±1.
  const da =
    (Math.abs(body.a) > 0.5 ? -1 : 1) *
    Math.sign(body.a) *
    step *
    Math.min(1, 3 * (1 - Math.abs(body.a))) *
    Math.min(100, Math.max(1, p ** 1.5 / 300));
  const others =
    slopesBy === 'a'
      ? [{ step: da, body: new KerrSecondary(body.a + da, body.s), at: elements }]
      : [
          { step: e > 0 ? step : 0, body, at: moved(elements, 0, step, 0) },
          { step: z2 > 0 ? dy : 0, body, at: moved(elements, 0, 0, dy) },
          { step: spinStep, body: body.withSpin(body.s + spinStep), at: elements },
        ];
  const used = [{ body, at: elements }, ...others.filter((other) => other.step !== 0)];
  const weakest = Math.min(1, 3 * (e || 1)) * Math.min(1, 3 * Math.sqrt(z2 || 1));
  const [, ...totals] = new ModeSum(KERR_MULTIPOLES, orbit, {
    tolerance: Math.min(tolerance, Math.max(1e-11, (100 * tolerance) / p / p)),
    toleranceKey: 'flux_tolerance',
    neighbours: used.map((each) => each.body.orbitAt(each.at)),
    precision: Math.max(
      1e-14,
      3 * tolerance * weakest * Math.min(step, (slopesBy === 'a' ? Math.abs(da) : spinStep) * p ** -1.5),
    ),
  }).finish().totals;
  const [own, ...nearby] = used.map((each, i) => adiabaticRatesOf(each.body, each.at, totals[i]));
  return others.flatMap(({ step }) =>
    step === 0 ? [0, 0, 0] : (nearby.shift() ?? []).map((value, i) => (value - own[i]) / step),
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
