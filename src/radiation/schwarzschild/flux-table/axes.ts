// The two variables of the flux table, each from −1 to 1. In them the series converge fastest, and reach p = ∞.

export const LEAST_GAP = 0.1;
export const MOST_E = 0.8;
/** Next to the separatrix e grows a little, so the table goes beyond where an inspiral may start. */
const TABLE_E = 0.82;

const WIDEST = Math.sqrt(Math.log1p(4 / LEAST_GAP));
const E_OFFSET = 0.04;
const [LOW, HIGH] = [0, TABLE_E].map((e) => Math.sqrt(e + E_OFFSET));

export const placeOfGap = (gap: number): number => (2 * Math.sqrt(Math.log1p(4 / gap))) / WIDEST - 1;
export const gapAt = (place: number): number => 4 / Math.expm1(((place + 1) * (WIDEST / 2)) ** 2);

export const placeOfE = (e: number): number => (2 * Math.sqrt(e + E_OFFSET) - LOW - HIGH) / (HIGH - LOW);
export const eAt = (place: number): number => ((LOW + HIGH + place * (HIGH - LOW)) / 2) ** 2 - E_OFFSET;

/** The slopes are held over this, as which they fall off. */
export const slopeScale = (gap: number, e: number): number => (6 + 2 * e + gap) ** -1.5;
