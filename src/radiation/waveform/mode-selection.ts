// Which modes the strain of one orbit needs.

import type { Mode, ModeSolver } from '../flux/mode-solver.js';
import { affordableEffort, tailOf } from '../flux/mode-sum.js';

export const DEFAULT_STRAIN_TOLERANCE = 1e-6;

/** The modes n = `low` … `high` of one l, m and j, each with its mirror. `share` is their part of the whole power. */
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
  /** The same with each times its `emphasisOf`, where there is a knee. */
  readonly channelPower: number;
}

export const packed = ({ ranges, power, channelPower }: Selection): Float64Array =>
  Float64Array.from([
    power,
    channelPower,
    ...[...ranges.values()].flatMap(({ l, m, j, low, high, share }) => [l, m, j, low, high, share]),
  ]);

export function unpacked(numbers: Float64Array): Selection {
  const ranges = new Map<number, ModeRange>();
  for (let i = 2; i < numbers.length; i += 6) {
    const [l, m, j, low, high, share] = numbers.subarray(i, i + 6);
    ranges.set(keyOf({ l, m, j }), { l, m, j, low, high, share });
  }
  return { ranges, power: numbers[0], channelPower: numbers[1] };
}

/** Of the tolerance: what the selection may leave out. The rest is for modes that are faint in one observer's direction. */
export const SELECTION_SHARE = 0.8;
/** The share that the first, coarse quadrupole may leave out. It only sets the scale. */
const PILOT_BUDGET = 0.02;
/** Cross terms fall slowly with n, and a scan would follow them much farther than they count. So it gets this much more budget. */
const CROSS_TERM_SLACK = 8;

export interface SelectionCriteria {
  /** The share that may be left out, both of the strain's mean square over the sphere and of the energy that it carries. */
  readonly tolerance: number;
  /**
   * Seen from one direction, a weak mode interferes with a strong one of the same frequency, and adds 2 |A_weak| |A_strong|
   * to the square. This is the share that all such cross terms may amount to. Without it they are not counted.
   */
  readonly crossTerms?: number;
  /** For a detector's channels, which need the modes of high ω too: the ω above which their gain stops rising. */
  readonly knee?: number;
}

/** The channels may lack this many times the strain's share. Their modes fall slowly, so the last ones are costly. */
export const CHANNEL_SLACK = 10;

/** How a detector's channels weigh a mode's square. Each of three differences in time brings a factor ω to the amplitude. */
export function emphasisOf(omega: number, knee: number): number {
  const square = (omega / knee) ** 2;
  return (square / (1 + square)) ** 3;
}

export function selectionOf(solver: ModeSolver, { tolerance, crossTerms, knee }: SelectionCriteria): Selection {
  const { multipoles } = affordableEffort(solver, tolerance);
  const squareOf = ({ omega }: Mode, flux: number): number => (16 * Math.PI * flux) / (omega * omega);
  const channelSquareOf = (mode: Mode, flux: number): number =>
    knee ? squareOf(mode, flux) * emphasisOf(mode.omega, knee) : 0;
  let [power, energy, channelPower] = [0, 0, 0];
  const rough = solver.roughFluxes.E;
  solver.scan(2, {
    purpose: 'strain',
    budget: PILOT_BUDGET,
    shareOf: (_, flux) => flux / rough,
    include(mode) {
      power += squareOf(mode, mode.atInfinity);
      energy += mode.atInfinity;
      channelPower += channelSquareOf(mode, mode.atInfinity);
    },
  });
  const ownShareOf = (mode: Mode, flux: number): number =>
    Math.max(
      squareOf(mode, flux) / power,
      flux / energy,
      knee ? channelSquareOf(mode, flux) / (CHANNEL_SLACK * channelPower) : 0,
    );
  /** By frequency: the share of the lowest l that has it, which is mostly the strongest. */
  const strongest = new Map<number, number>();
  const frequencyKeyOf = ({ m, j, n }: Mode): number => keyOf({ l: n, m, j });
  const shareOf = (mode: Mode, flux: number): number => {
    const own = ownShareOf(mode, flux);
    if (!crossTerms) return own;
    return Math.max(own, (2 * Math.sqrt(own * (strongest.get(frequencyKeyOf(mode)) ?? 0)) * tolerance) / crossTerms);
  };
  const budget = ((crossTerms ? CROSS_TERM_SLACK : 1) * tolerance) / multipoles;
  const found: ModeRange[] = [];
  const shares: number[] = [];
  let omitted = 0;
  for (let l = 2; tailOf(shares) > tolerance / 3; l++) {
    let [summed, inChannels] = [0, 0];
    const include = (mode: Mode): void => {
      const share = shareOf(mode, mode.atInfinity);
      found.push(rangeOf(mode, share));
      summed += share;
      inChannels += channelSquareOf(mode, mode.atInfinity);
      if (crossTerms && !strongest.has(frequencyKeyOf(mode)))
        strongest.set(frequencyKeyOf(mode), ownShareOf(mode, mode.atInfinity));
    };
    omitted += solver.scan(l, { purpose: 'strain', budget, shareOf, include });
    shares.push(summed);
    // The quadrupole is only a small part of the channels, so their sum is brought up to date.
    channelPower = l === 2 ? Math.max(channelPower, inChannels) : channelPower + inChannels;
  }
  omitted += tailOf(shares);
  // The scans solve more than is needed. Drop the weakest, as far as the tolerance allows.
  const strong = found
    .sort((a, b) => a.share - b.share)
    .filter(({ share }) => {
      omitted += share;
      return omitted > SELECTION_SHARE * tolerance;
    });
  return { ranges: joined(strong.sort((a, b) => keyOf(a) - keyOf(b))), power, channelPower };
}

/** Which modes a signal has, and how well they are solved. */
export interface ModeOptions extends SelectionCriteria {
  /** Where the modes are chosen by hand: each of them, or the last l. */
  readonly only?: readonly ModeRange[];
  readonly highestL?: number;
}

/** The relative error allowed in one amplitude. The strain itself is good to about √tolerance. */
export const precisionOf = ({ only, tolerance }: ModeOptions): number => (only ? 1e-12 : 1e-3 * Math.sqrt(tolerance));
