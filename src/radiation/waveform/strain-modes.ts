// Which modes the strain of an orbit keeps.

import { squaredSize } from '../../numerics/complex.js';
import type { Mode, ModeSolver } from '../flux/mode-solver.js';
import { affordableEffort, tailOf } from '../flux/mode-sum.js';
import { harmonic } from '../harmonics/spherical.js';

export const DEFAULT_STRAIN_TOLERANCE = 1e-6;

/** The n from `low` to `high` of one l and m ≥ 0. Each stands for its mirror too. */
export interface ModeRange {
  readonly l: number;
  readonly m: number;
  readonly low: number;
  readonly high: number;
  /** Theirs of the whole. */
  readonly share: number;
}

/** By `l,m`. */
export type ModeRanges = ReadonlyMap<string, ModeRange>;

function widen(ranges: Map<string, ModeRange>, range: ModeRange): void {
  const key = `${range.l},${range.m}`;
  const { low, high, share } = ranges.get(key) ?? { ...range, share: 0 };
  ranges.set(key, {
    ...range,
    low: Math.min(low, range.low),
    high: Math.max(high, range.high),
    share: share + range.share,
  });
}

export function joined(a: ModeRanges, b: ModeRanges): ModeRanges {
  const ranges = new Map(a);
  for (const range of b.values()) widen(ranges, range);
  return ranges;
}

export function holds(ranges: ModeRanges, l: number, m: number, n: number): boolean {
  const range = ranges.get(`${l},${m}`);
  return range !== undefined && n >= range.low && n <= range.high;
}

export const highestFrequency = (ranges: ModeRanges, OmegaR: number, OmegaEll: number): number =>
  Math.max(
    ...[...ranges.values()].flatMap(({ m, low, high }) => [low, high].map((n) => Math.abs(m * OmegaEll + n * OmegaR))),
  );

/** Without the l and m that send next to nothing towards this polar angle of the orbit's own. */
export function seenFrom(theta: number, ranges: ModeRanges, tolerance: number): ModeRanges {
  const seen = ({ l, m, share }: ModeRange): number =>
    2 * Math.PI * share * (harmonic(-2, l, m, theta) ** 2 + harmonic(-2, l, -m, theta) ** 2);
  const faintestFirst = [...ranges].sort(([, a], [, b]) => seen(a) - seen(b));
  let left = 0;
  return new Map(
    faintestFirst.filter(([, range]) => {
      left += seen(range);
      return left > 0.2 * tolerance;
    }),
  );
}

/** With `seenFrom`, this leaves out at most `tolerance` of the mean square of the strain over the sphere, and of the energy that it carries. */
export function modeRangesOf(solver: ModeSolver, tolerance: number): ModeRanges {
  const { multipoles } = affordableEffort(solver, tolerance);
  const powerOf = ({ Z, omega }: Mode): number => squaredSize(Z) / (omega * omega) / (omega * omega);
  // The quadrupole gives the scale, which the whole exceeds.
  let [power, energy] = [0, 0];
  solver.scan(2, {
    budget: 0.06,
    shareOf: (mode) => mode.atInfinity / energy,
    keep(mode) {
      power += powerOf(mode);
      energy += mode.atInfinity;
    },
  });
  const shareOf = (mode: Mode): number => Math.max(powerOf(mode) / power, mode.atInfinity / energy);
  const found: { l: number; m: number; n: number; share: number }[] = [];
  const shares: number[] = [];
  let left = 0;
  for (let l = 2; tailOf(shares) > tolerance / 3; l++) {
    let kept = 0;
    const keep = (mode: Mode): void => {
      const sign = mode.m < 0 ? -1 : 1;
      found.push({ l, m: sign * mode.m + 0, n: sign * mode.n + 0, share: shareOf(mode) });
      kept += shareOf(mode);
    };
    left += solver.scan(l, { budget: tolerance / multipoles, shareOf, keep });
    shares.push(kept);
  }
  left += tailOf(shares);
  const ranges = new Map<string, ModeRange>();
  for (const { l, m, n, share } of found.sort((a, b) => a.share - b.share)) {
    left += share;
    if (left > 0.8 * tolerance) widen(ranges, { l, m, low: n, high: n, share });
  }
  return ranges;
}
