// The resonant fluxes along one solved path. They serve any mass ratio, any small spin and any neighbour, as its flux model does.
import { type Runner, resultOf, type Task } from '../../../threads/tasks.js';
import { type OsculatingElements, type Spins, yOf } from '../osculating.js';
import { solvedSpinOf } from '../solved-fluxes.js';
import type { Track } from '../track.js';
import type { ResonantRates } from './kicks.js';
import type { Resonance } from './resonances.js';

/** Gives what `ResonantRates` does, on the resonant orbit of this e and plane. */
export type ResonantRatesTask = Task<
  Spins,
  { readonly resonance: Resonance; readonly shape: Omit<OsculatingElements, 'gap'>; readonly tolerance: number },
  Float64Array
>;

/** In ln e and y. Orbits that are rounded to this grid share the cache, and their G differs by a few times as much. */
const GRID = 3e-4;
/** A kick is a small correction, so its sum may be this many times looser than the fluxes, up to a limit. */
const [SLACK, LOOSEST] = [10, 1e-4];
/** In ln(gap): how much farther than a neighbour the solved track may meet a resonance. */
const LOOK_AHEAD = 0.05;

function rounded(orbit: OsculatingElements): Omit<OsculatingElements, 'gap'> {
  const onGrid = (value: number): number => GRID * Math.round(value / GRID);
  const y = onGrid(yOf(orbit));
  return { e: Math.exp(onGrid(Math.log(orbit.e))), x: Math.tanh(y), z2: Math.cosh(y) ** -2 };
}

/** `trackTo` gives the undisturbed track that ends at a gap, or without one runs backwards. */
export function resonantRatesAlong(
  trackTo: (stopGap: number | undefined) => Track,
  task: ResonantRatesTask,
  runner: Runner,
  fluxTolerance: number,
): ResonantRates {
  const known = new Map<string, Float64Array>();
  return (resonance, gap, stopGap) => {
    const track = trackTo(stopGap);
    const { start, body } = track.inspiral;
    const near = track.pointOfGap(gap * Math.exp(stopGap ? -LOOK_AHEAD : LOOK_AHEAD));
    // One that the solved track does not cross lies just before its start, or just beyond its end.
    const { segment, x } =
      track.resonancesUpTo(near).find((each) => each.resonance === resonance)?.point ??
      (track.endsIn(near.index) && near.x === track.end.x ? near : track.pointUntil(0));
    const job = { resonance, shape: rounded(segment.orbitAt(x)), tolerance: Math.min(LOOSEST, SLACK * fluxTolerance) };
    const key = JSON.stringify(job);
    const rates = known.get(key) ?? resultOf(runner, task, { a: body.a, s: solvedSpinOf(body.s, start.gap) }, job);
    known.set(key, rates);
    return rates;
  };
}
