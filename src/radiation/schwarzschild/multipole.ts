// Which modes of one l matter. Their power is not monotonic in n, so it is followed outwards from its peak in blocks.

/** What the search needs of an orbit. */
export interface Spectrum {
  readonly OmegaR: number;
  readonly OmegaEll: number;
  /** By how many n the strongest mode moves up for each unit of m. */
  readonly spread: number;
  readonly orbit: { readonly kind: string };
  frequencyOf(m: number, n: number): number;
  isStatic(m: number, n: number): boolean;
}

/** Solves a mode with ω > 0, and gives its share of the whole, with its mirror's. */
type Visit = (m: number, n: number) => number;

/** The share of the modes that were solved, and a bound on that of the rest. */
interface Tally {
  summed: number;
  omitted: number;
}

function scanOneWay(
  solver: Spectrum,
  m: number,
  first: number,
  step: number,
  limit: number,
  visit: Visit,
  tally: Tally,
): void {
  // A block must span the dips between the lobes of the spectrum.
  const size = 2 + Math.floor(0.25 * solver.spread);
  for (let n = first, before = 0; ; ) {
    let block = 0;
    for (let i = 0; i < size; i++, n += step) {
      if (solver.frequencyOf(m, n) <= 0 || solver.isStatic(m, n)) {
        tally.summed += block;
        return;
      }
      block += visit(m, n);
    }
    tally.summed += block;
    // Far below the limit, the blocks may be rounding, which never falls.
    const rest = block < 1e-4 * limit ? block : block < before ? block * Math.max(1, block / (before - block)) : limit;
    if (!(rest >= limit)) {
      tally.omitted += rest;
      return;
    }
    before = block;
  }
}

function scanHarmonic(solver: Spectrum, l: number, m: number, limit: number, visit: Visit): Tally {
  const tally = { summed: 0, omitted: 0 };
  if (solver.orbit.kind === 'circular') return m > 0 ? { summed: visit(m, 0), omitted: 0 } : tally;
  // Next to the ISCO, ω > 0 would take an n of thousands, and the orbit has no such harmonics.
  if (m < 0 && solver.OmegaR < 1e-3 * solver.OmegaEll) return tally;
  // The peak is near ω = m dℓ/dt at periapsis.
  let lowest = Math.floor((-m * solver.OmegaEll) / solver.OmegaR) + 1;
  if (solver.isStatic(m, lowest)) lowest++;
  const peak = m > 0 ? Math.round(Math.max(m, l / 2) * solver.spread) : lowest + Math.round((l / 4) * solver.spread);
  scanOneWay(solver, m, peak, 1, limit, visit, tally);
  scanOneWay(solver, m, peak - 1, -1, limit, visit, tally);
  return tally;
}

/** Visits the modes of one l, down to tails of `limit` each, and gives a bound on the share that it leaves out. */
export function scanMultipole(solver: Spectrum, l: number, limit: number, visit: Visit): number {
  let [omitted, before] = [0, Number.POSITIVE_INFINITY];
  for (let m = l; m >= -l; m--) {
    const tally = scanHarmonic(solver, l, m, limit, visit);
    omitted += tally.omitted;
    // The power falls with m for each parity of l + m, so two in a row tell of the rest.
    if (tally.summed + before < 4 * limit) return omitted + tally.summed + before;
    before = tally.summed;
  }
  return omitted;
}
