// A neighbour has the amplitudes of the source that was solved, since they change far less than its phases do. The
// exception is a nearly circular or nearly equatorial orbit, whose sidebands go as e^|n| and as sin^|k| ι.
import { tabulated } from '../../memo.js';
import { senseOf } from '../inspiral/osculating.js';
import type { Inspiral } from '../inspiral/track.js';

/** Below this e, or sine of the inclination, those powers are nearer to the truth than constants are. */
const SMALL = 0.2;

export interface SidebandGrowth extends Readonly<Record<'radial' | 'polar' | 'sense', number>> {}

export function sidebandGrowthOf({ start: from, body }: Inspiral, { start: to }: Inspiral): SidebandGrowth {
  const ratio = (before: number, after: number): number => (before > 0 && before < SMALL ? after / before : 1);
  return {
    radial: ratio(from.e, to.e),
    polar: body.a ? ratio(Math.sqrt(from.z2), Math.sqrt(to.z2)) : 1,
    sense: senseOf(from),
  };
}

/** One for each term of these m, j and n. Undefined where all are 1. */
export function sidebandFactorsOf(
  numbers: Float64Array,
  { radial, polar, sense }: SidebandGrowth,
): Float64Array | undefined {
  if (radial === 1 && polar === 1) return undefined;
  const [byN, byK] = [tabulated((n) => radial ** n), tabulated((k) => polar ** k)];
  const factors = new Float64Array(numbers.length / 3);
  for (let i = 0; i < numbers.length; i += 3)
    factors[i / 3] = byN(Math.abs(numbers[i + 2])) * byK(Math.abs(numbers[i + 1] - sense * numbers[i]));
  return factors;
}
