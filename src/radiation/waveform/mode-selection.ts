// Which modes the strain of an orbit keeps.

import type { Mode, ModeSolver } from '../flux/mode-solver.js';
import { affordableEffort, tailOf } from '../flux/mode-sum.js';

export const DEFAULT_STRAIN_TOLERANCE = 1e-6;

/** The n from `low` to `high` of one l, m and j. Each stands for its mirror too. `share` is theirs of the whole. */
export interface ModeRange extends Readonly<Record<'l' | 'm' | 'j' | 'low' | 'high' | 'share', number>> {
  /** Where they are chosen by hand: the only n that count. */
  readonly chosen?: readonly number[];
}

/** By `keyOf`. */
export type ModeRanges = ReadonlyMap<number, ModeRange>;

export const keyOf = ({ l, m, j }: Pick<ModeRange, 'l' | 'm' | 'j'>): number => (l * 8192 + m) * 8192 + j;

/** Of a mode and its mirror, the one that stands for both. */
export function rangeOf({ l, m, j, n }: Pick<Mode, 'l' | 'm' | 'j' | 'n'>, share: number): ModeRange {
  const sign = (j || m || n) < 0 ? -1 : 1;
  return { l, m: sign * m + 0, j: sign * j + 0, low: sign * n + 0, high: sign * n + 0, share };
}

export function joined(all: Iterable<ModeRange>): ModeRanges {
  const ranges = new Map<number, ModeRange>();
  for (const range of all) {
    const { low, high, share, chosen = [] } = ranges.get(keyOf(range)) ?? { ...range, share: 0 };
    ranges.set(keyOf(range), {
      ...range,
      low: Math.min(low, range.low),
      high: Math.max(high, range.high),
      share: share + range.share,
      ...(range.chosen && { chosen: [...new Set([...chosen, ...range.chosen])] }),
    });
  }
  return ranges;
}

export function holds(range: ModeRange | undefined, n: number): boolean {
  return range !== undefined && n >= range.low && n <= range.high && (range.chosen?.includes(n) ?? true);
}

export interface Selection {
  readonly ranges: ModeRanges;
  /** The sum of the squared amplitudes, roughly. */
  readonly power: number;
}

export const packed = ({ ranges, power }: Selection): Float64Array =>
  Float64Array.from([
    power,
    ...[...ranges.values()].flatMap(({ l, m, j, low, high, share }) => [l, m, j, low, high, share]),
  ]);

export function unpacked(numbers: Float64Array): Selection {
  const ranges = new Map<number, ModeRange>();
  for (let i = 1; i < numbers.length; i += 6) {
    const [l, m, j, low, high, share] = numbers.subarray(i, i + 6);
    ranges.set(keyOf({ l, m, j }), { l, m, j, low, high, share });
  }
  return { ranges, power: numbers[0] };
}

/**
 * With what an observer then leaves out, this lacks at most `tolerance` of the mean square of the strain over the sphere,
 * and of the energy that it carries. In one direction, a weak mode that has a strong one's frequency changes the square by
 * far more than its own share: `interference` is what all such cross terms may amount to.
 */
export function selectionOf(solver: ModeSolver, tolerance: number, interference?: number): Selection {
  const { multipoles } = affordableEffort(solver, tolerance);
  const squareOf = ({ omega }: Mode, flux: number): number => (16 * Math.PI * flux) / (omega * omega);
  // The quadrupole gives the scale, which the whole exceeds.
  let [power, energy] = [0, 0];
  const rough = solver.roughFluxes.E;
  solver.scan(2, {
    purpose: 'strain',
    budget: 0.02,
    shareOf: (_, flux) => flux / rough,
    keep(mode) {
      power += squareOf(mode, mode.atInfinity);
      energy += mode.atInfinity;
    },
  });
  const ownShareOf = (mode: Mode, flux: number): number => Math.max(squareOf(mode, flux) / power, flux / energy);
  const strongest = new Map<number, number>();
  const frequencyKeyOf = ({ m, j, n }: Mode): number => keyOf({ l: n, m, j });
  const shareOf = (mode: Mode, flux: number): number => {
    const own = ownShareOf(mode, flux);
    if (!interference) return own;
    return Math.max(own, (2 * Math.sqrt(own * (strongest.get(frequencyKeyOf(mode)) ?? 0)) * tolerance) / interference);
  };
  // Cross terms fall slowly, and a scan would follow them much farther than they count.
  const budget = ((interference ? 8 : 1) * tolerance) / multipoles;
  const found: ModeRange[] = [];
  const shares: number[] = [];
  let left = 0;
  for (let l = 2; tailOf(shares) > tolerance / 3; l++) {
    let kept = 0;
    const keep = (mode: Mode): void => {
      const share = shareOf(mode, mode.atInfinity);
      found.push(rangeOf(mode, share));
      kept += share;
      if (interference && !strongest.has(frequencyKeyOf(mode)))
        strongest.set(frequencyKeyOf(mode), ownShareOf(mode, mode.atInfinity));
    };
    left += solver.scan(l, { purpose: 'strain', budget, shareOf, keep });
    shares.push(kept);
  }
  left += tailOf(shares);
  const strong = found
    .sort((a, b) => a.share - b.share)
    .filter(({ share }) => {
      left += share;
      return left > 0.8 * tolerance;
    });
  return { ranges: joined(strong.sort((a, b) => keyOf(a) - keyOf(b))), power };
}
