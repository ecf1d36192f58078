// How tightly a solver must step for a run to be as good as `tolerance` promises, and a word where it cannot be.
import { brief } from '../errors.js';
import type { OrbitKind } from './run.js';

const DEFAULT_TOLERANCE = 1e-14;
/** Ten periods end within this many tolerances. */
const PROMISED = 1000;
/** With no tolerance asked for, a smaller error than this is not worth a warning. */
const NEGLIGIBLE = 1e-6;
/** However loose the tolerance, a row must lie on the mass shell as nearly as a state that is read. */
const LOOSEST = { series: 1e-11, held: 1e-8, free: 1e-8, model: 1e-12 };

/** The canonical model's steps are `held` to its turning points, or `free` to drift in energy, as any other model's are. */
export type Method = keyof typeof LOOSEST;

export interface Sensitivity {
  readonly kind: OrbitKind;
  /** `gap` is 1 far out and 0 on the separatrix. A plunge has none. */
  readonly shape: Readonly<Record<'p' | 'e' | 'u1' | 'gap', number>> | undefined;
  readonly fromPeriapsis: boolean;
}

export interface Accuracy {
  /** Of a step. It does not depend on the length of the run. */
  readonly tolerance: number;
  warningAfter(periods: number): string | undefined;
}

/**
 * The error in the body's place after some periods, in units of the error of a step. An error in the period is
 * magnified at periapsis, where the body is fastest, and an error in H changes the period. The factors are measured.
 */
function magnification({ kind, shape, fromPeriapsis }: Sensitivity, method: Method, periods: number): number {
  if (!shape || (kind === 'circular' && method !== 'model')) return 1;
  const { e, gap } = shape;
  const slack = kind === 'scatter' ? 1 : shape.u1 * shape.p;
  const radians = (Math.max(periods, 0.1) * 2 * Math.PI) / (gap > 0 ? Math.sqrt(Math.min(1, gap + e / 30)) : 1);
  const timing = radians / (periods < 0.9 && fromPeriapsis ? 1 : slack ** 1.5);
  if (method === 'series') return timing / 10;
  if (method === 'held') return 4 * timing;
  // An unstable circular orbit magnifies any error e-fold at this rate.
  if (gap <= 0) return Math.exp(Math.min(40, 2 * Math.PI * periods * Math.sqrt(-gap || 0.1)));
  return 4 * timing * Math.max(1, periods) * (1 / slack + (method === 'model' ? 1 / gap + 0.03 / gap ** 2 : 0));
}

export function accuracyOf(orbit: Sensitivity, method: Method, asked: number | undefined): Accuracy {
  const wanted = asked ?? DEFAULT_TOLERANCE;
  const needed = Math.min(wanted, LOOSEST[method], (PROMISED * wanted) / magnification(orbit, method, 10));
  const tolerance = Math.max(needed, Math.min(wanted, DEFAULT_TOLERANCE));
  const warningAfter = (periods: number): string | undefined => {
    // The series has its period to rounding, whatever its tolerance.
    const error = magnification(orbit, method, periods) * (method === 'series' ? DEFAULT_TOLERANCE : tolerance + 3e-15);
    const promised = Math.min(Math.max(0.1, PROMISED * wanted), PROMISED * wanted * Math.max(1, periods / 10) ** 2);
    if (error <= (asked === undefined ? NEGLIGIBLE : 1.3 * promised)) return undefined;
    return (
      'rounding puts the tolerance out of reach on this orbit, which magnifies errors: by the end of the run the body ' +
      `may be off by ${error < 1 ? `${brief(error, 1)} of` : 'more than'} its distance`
    );
  };
  return { tolerance, warningAfter };
}
