// Numbers with units, and their values in geometric units.
import { type DecimalMark, readNumber } from '../input/number.js';
import { type Dimension, sizeAmong, UNITS } from '../input/unit.js';
import { kilometresPerM, secondsPerM } from '../units.js';

export type { Dimension };

/** In km, s or Hz: it has no geometric value until the central mass is known. */
export interface Physical {
  readonly value: number;
  readonly dimension: Dimension;
  readonly text: string;
}

export type Amount = number | Physical;

const sizeOf = (unit: string, dimension: Dimension): number | undefined => sizeAmong(UNITS[dimension], unit);

const takesM = (dimension: Dimension | undefined): boolean => dimension === 'length' || dimension === 'time';

export const spellingsFor = (dimension: Dimension): string[] => [
  ...(takesM(dimension) ? ['M'] : []),
  ...UNITS[dimension].flatMap(([spellings]) => spellings.split(' ')),
];

export const isUnitOf = (dimension: Dimension, unit: string): boolean =>
  unit === 'M' ? takesM(dimension) : sizeOf(unit, dimension) !== undefined;

function unitFault(unit: string, dimension: Dimension | undefined): string | undefined {
  const actual = (Object.keys(UNITS) as Dimension[]).find((other) => isUnitOf(other, unit));
  if (!dimension) return actual && 'takes no unit; give the bare number, in geometric units';
  const short = [
    ...(takesM(dimension) ? ['M'] : []),
    ...UNITS[dimension].map(([spellings]) => spellings.split(' ')[0]),
  ];
  const fault = actual ? `is a ${actual}, where a ${dimension} is needed` : `has an unknown unit, ${unit}`;
  return `${fault}; the units of ${dimension} are ${short.join(', ')}`;
}

const WITH_UNIT = /^[\s'"“]*(.{0,400}?[\d０-９.])[\s*]*([a-zµμ][a-z_/☉]*)[\s'"”]*$/i;

export const hasUnit = (text: string): boolean => typeof readNumber(text) === 'string' && WITH_UNIT.test(text);

/** The amount, or a phrase that says why the text is none. */
export function readAmount(text: string, dimension: Dimension | undefined, mark?: DecimalMark): Amount | string {
  const bare = readNumber(text, mark);
  const [, digits, unit] = (typeof bare === 'string' && WITH_UNIT.exec(text)) || [];
  const number = unit ? readNumber(digits, mark) : bare;
  if (!unit || typeof number === 'string') return number;
  if (!dimension || !isUnitOf(dimension, unit)) return unitFault(unit, dimension) ?? bare;
  const value = number * (sizeOf(unit, dimension) ?? 1);
  return unit === 'M' || dimension === 'mass' || dimension === 'speed' ? value : { value, dimension, text };
}

/** How many km, s or Hz make the geometric unit. */
const scaleOf = (dimension: Dimension, centralMass: number): number =>
  dimension === 'length' ? kilometresPerM(centralMass) : secondsPerM(centralMass) ** (dimension === 'time' ? 1 : -1);

export const geometric = ({ value, dimension }: Physical, centralMass: number): number =>
  value / scaleOf(dimension, centralMass);

/** A length, time or frequency for a message: as a bare number, and in physical units where the mass is known. */
export function inWords(value: number, dimension: Dimension, centralMass: number | undefined, digits = 10): string {
  return centralMass === undefined
    ? String(value)
    : `${value} (${inPhysicalUnits(value, dimension, centralMass, digits)})`;
}

/** In the largest unit that leaves it above 1. */
export function inPhysicalUnits(value: number, dimension: Dimension, centralMass: number, digits: number): string {
  const physical = value * scaleOf(dimension, centralMass);
  const [spellings, size] =
    UNITS[dimension].findLast(([, each]) => each <= physical * (1 + 1e-12) && each >= 1) ?? UNITS[dimension][0];
  return `${Number((physical / size).toPrecision(digits))} ${spellings.split(' ')[0]}`;
}
