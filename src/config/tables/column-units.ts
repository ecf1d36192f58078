// A column's unit, wherever its table gives it, and its numbers in the units that we work in.
import { InputError } from '../../errors.js';
import { type Heading, headingAmong } from '../../input/heading.js';
import type { TableTop } from '../../input/table.js';
import { type Dimension, type Geometric, NO_UNIT, readUnit, type Unit } from '../../input/unit.js';
import { quoted } from '../../names.js';
import { asGiven, GIGAPARSEC_KILOMETRES, SIDEREAL_YEAR_SECONDS } from '../../units.js';
import { geometric } from '../amounts.js';
import type { KeyName } from '../config.js';
import { isNumeric, KEYS } from '../keys.js';

/** What a column holds. */
export interface Quantity {
  readonly kind: Dimension | 'angle' | 'number';
  /** Where a bare number is not geometric: its unit, in km or s. */
  readonly ownSize?: number;
  /** Where it is a number only since G = c = M = μ = 1: the ways to say so. */
  readonly geometric?: readonly Geometric[];
}

const OWN_SIZES: Partial<Record<KeyName, number>> = { dist: GIGAPARSEC_KILOMETRES, T: SIDEREAL_YEAR_SECONDS, dt: 1 };
const MOMENTUM: Geometric[] = ['μM', 'M'];
const GEOMETRIC_KEYS: Partial<Record<KeyName, Geometric[]>> = {
  a: ['M'],
  E: ['μ'],
  L: MOMENTUM,
  L_z: MOMENTUM,
  S_parallel: MOMENTUM,
  S_perp: MOMENTUM,
  S_norm: MOMENTUM,
  carter: ['μ²M²', 'M²'],
};

export function quantityOfKey(key: KeyName): Quantity {
  const ownSize = OWN_SIZES[key];
  const { type } = KEYS[ownSize ? (KEYS[key].means ?? key) : key];
  if (type.kind === 'angle') return { kind: 'angle' };
  return { kind: (isNumeric(type) && type.dimension) || 'number', ownSize, geometric: GEOMETRIC_KEYS[key] };
}

export function fits({ of }: Unit, { kind, ownSize, geometric = [] }: Quantity): boolean {
  if (of === kind || geometric.includes(of as Geometric)) return true;
  return !ownSize && (of === 'M' ? kind === 'length' || kind === 'time' : of === '1/M' && kind === 'frequency');
}

/** Whether the size of M must be known to convert from this unit. */
export const needsMass = ({ of }: Unit, { ownSize }: Quantity): boolean =>
  !ownSize && (of === 'length' || of === 'time' || of === 'frequency');

/** The value as a bare number would give it. The unit must fit. */
export function converted(value: number, unit: Unit, quantity: Quantity, centralMass: number | undefined): number {
  // So 180° is exactly π.
  if (unit.size === Math.PI / 180) return (value / 180) * Math.PI;
  if (quantity.ownSize) return asGiven((value * unit.size) / quantity.ownSize);
  if (!needsMass(unit, quantity)) return value * unit.size;
  if (centralMass === undefined)
    throw new InputError(`a number in ${unit.text} needs central_mass, which sets the size of M`);
  return geometric({ value: value * unit.size, dimension: unit.of as Dimension, text: unit.text }, centralMass);
}

export const faultOfColumn = ({ name, headerLine, header }: TableTop, place: number, fault: string): InputError =>
  new InputError(`${name}, line ${headerLine}: the column ${quoted(header[place])} ${fault}`);

/** Its name, and its unit from the heading or from elsewhere in the table. Undefined if it is none of the names. */
export function headingOf(table: TableTop, place: number, isName: (name: string) => boolean): Heading | undefined {
  const heading = headingAmong(table.header[place], isName);
  const apart = table.units[place];
  if (!heading || NO_UNIT.test(apart)) return heading;
  const [own, other] = [heading.unit ?? apart, apart].map(readUnit);
  if (own && !(other?.of === own.of && other.size === own.size))
    throw faultOfColumn(table, place, `is also said to be in ${quoted(apart)}; keep one unit`);
  return { ...heading, unit: apart.replace(/^\[(.*)\]$/, '$1') };
}

const EXAMPLES: Record<Quantity['kind'], string> = {
  length: 'a length, like km, AU or Mpc',
  time: 'a time, like s, d or yr',
  frequency: 'a frequency, like Hz or mHz',
  mass: 'a mass, like Msun or kg',
  speed: 'a speed, like c or km/s',
  angle: 'an angle, like rad or deg',
  number: 'a bare number, in units of G = c = M = μ = 1',
};

export const misfitOf = (text: string, { kind }: Quantity): string =>
  `is in ${quoted(text)}, which ${readUnit(text) ? 'does not fit it' : 'is no unit that spinorbit knows'}: it takes ${EXAMPLES[kind]}`;

/** Undefined where it has none. One that cannot be read is refused. */
export function unitOfColumn(
  table: TableTop,
  place: number,
  text: string | undefined,
  quantity: Quantity,
): Unit | undefined {
  if (text === undefined) return undefined;
  const unit = readUnit(text);
  if (!unit || !fits(unit, quantity)) throw faultOfColumn(table, place, misfitOf(text, quantity));
  return unit;
}
