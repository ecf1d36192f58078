// Units, as people, astropy, TOPCAT and LaTeX write them.
import {
  ARCSECONDS_PER_RADIAN,
  AU_KILOMETRES,
  JULIAN_YEAR_SECONDS,
  SOLAR_KILOGRAMS,
  SPEED_OF_LIGHT,
} from '../units.js';

export type Dimension = 'length' | 'time' | 'frequency' | 'mass' | 'speed';

/** Products of the hole's mass M and the body's mass μ, in which G = c = 1. */
export type Geometric = 'M' | '1/M' | 'μ' | 'μM' | 'M²' | 'μ²M²';

export interface Unit {
  /** An `amplitude` is a spectral one, in 1/√Hz. */
  readonly of: Dimension | Geometric | 'angle' | 'amplitude' | 'number';
  /** In km, s, Hz, solar masses, c or radians. */
  readonly size: number;
  readonly text: string;
}

const PARSEC = AU_KILOMETRES * ARCSECONDS_PER_RADIAN;
const YEAR = JULIAN_YEAR_SECONDS;

export type Spellings = readonly (readonly [spellings: string, size: number])[];

/** Those that a number may carry anywhere, and that messages use. */
export const UNITS: Record<Dimension, Spellings> = {
  length: [
    ['m metre meter', 1e-3],
    ['km kilometre kilometer', 1],
    ['AU', AU_KILOMETRES],
    ['pc parsec', PARSEC],
    ['kpc', 1e3 * PARSEC],
    ['Mpc', 1e6 * PARSEC],
    ['Gpc', 1e9 * PARSEC],
  ],
  time: [
    ['s sec second', 1],
    ['min minute', 60],
    ['h hr hour', 3600],
    ['d day', 86_400],
    ['yr year', YEAR],
  ],
  frequency: [
    ['Hz hertz', 1],
    ['mHz', 1e-3],
    ['uHz µHz μHz', 1e-6],
  ],
  mass: [
    ['Msun M_sun Msol M☉ solMass', 1],
    ['kg', 1 / SOLAR_KILOGRAMS],
  ],
  speed: [
    ['c', 1],
    ['km/s', 1e3 / SPEED_OF_LIGHT],
    ['m/s', 1 / SPEED_OF_LIGHT],
  ],
};

const LIGHT_YEAR = (YEAR * SPEED_OF_LIGHT) / 1e3;

/** Those that only a table's columns have. */
const MORE_UNITS: Partial<Record<Unit['of'], Spellings>> = {
  length: [
    ['cm', 1e-5],
    ['lyr ly lightyear', LIGHT_YEAR],
    ['Mlyr Mly', 1e6 * LIGHT_YEAR],
    ['Glyr Gly', 1e9 * LIGHT_YEAR],
    ['kiloparsec', 1e3 * PARSEC],
    ['megaparsec', 1e6 * PARSEC],
    ['gigaparsec', 1e9 * PARSEC],
  ],
  time: [
    ['ms millisecond', 1e-3],
    ['ks', 1e3],
    ['wk week', 7 * 86_400],
    ['annum', YEAR],
    ['kyr', 1e3 * YEAR],
    ['Myr', 1e6 * YEAR],
    ['Gyr', 1e9 * YEAR],
  ],
  frequency: [
    ['nHz', 1e-9],
    ['millihertz', 1e-3],
    ['kHz', 1e3],
    ['rad/s', 1 / (2 * Math.PI)],
  ],
  mass: [
    ['M_sol M_☉ Msolar M_solar solarmass solarmasses solar_mass solar_masses', 1],
    ['g', 1e-3 / SOLAR_KILOGRAMS],
  ],
  speed: [['cm/s', 1e-2 / SPEED_OF_LIGHT]],
  angle: [
    ['rad radian', 1],
    ['deg degree ° º', Math.PI / 180],
    ['arcmin', 60 / ARCSECONDS_PER_RADIAN],
    ['arcsec', 1 / ARCSECONDS_PER_RADIAN],
    ['mas', 1e-3 / ARCSECONDS_PER_RADIAN],
  ],
  number: [['% percent', 0.01]],
};

const GEOMETRIC: [Geometric, RegExp][] = [
  ['M', /^(M|GM(\/c[23])?|[rR]_?g)$/],
  ['μ', /^(μ|mu)(c2)?$/],
  ['μM', /^((μ|mu)[.*]?M|M[.*]?(μ|mu))$/],
  ['M²', /^M2$/],
  ['μ²M²', /^(μ|mu)2[.*]?M2$/],
];

/** What stands for no unit at all. */
export const NO_UNIT = /^[\s[(]*([-–—]*|1|none|null|n\/?a|nan|unitless|dimensionless|strain|\.\.\.|…)[\s\])]*$/i;

/** Case does not count, except where it tells milli from mega or metres from M. */
function spells(typed: string, spelling: string): boolean {
  const [plain, known] = [typed.toLowerCase(), spelling.toLowerCase()];
  if (/^m(|pc|hz|s|yr|lyr?)$/.test(known)) return typed[0] === spelling[0] && plain === known;
  return plain === known || (plain === `${known}s` && (known.length > 2 || known.endsWith('r')));
}

export const sizeAmong = (units: Spellings, typed: string): number | undefined =>
  units.find(([spellings]) => spellings.split(' ').some((spelling) => spells(typed, spelling)))?.[1];

function namedUnit(name: string): Omit<Unit, 'text'> | undefined {
  const geometric = GEOMETRIC.find(([, pattern]) => pattern.test(name.replaceAll('^', '')));
  if (geometric) return { of: geometric[0], size: 1 };
  for (const [of, units] of [...Object.entries(UNITS), ...Object.entries(MORE_UNITS)]) {
    const size = sizeAmong(units, name);
    if (size !== undefined) return { of: of as Unit['of'], size };
  }
  return undefined;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';

/** Without LaTeX's markup, and with each power after a caret. */
const plainText = (text: string): string =>
  text
    .replace(/\\odot|\\sun|⊙/g, '☉')
    .replace(/\\mu\b|µ/g, 'μ')
    .replace(/\^?\{?\\circ\}?/, '°')
    .replace(/\\times|×/g, ' ')
    .replace(/\\(mathrm|rm|text|,|;| )|[$~\\{}]/g, '')
    .replace(
      /[⁰¹²³⁴-⁹⁻]+/g,
      (power) => `^${[...power].map((sign) => '0123456789-'[SUPERSCRIPTS.indexOf(sign)]).join('')}`,
    )
    .replaceAll('**', '^')
    .replaceAll('−', '-')
    .trim();

const FACTOR = /^(?:(\d+\.?\d*(?:e[+-]?\d+)?)(?![\d^+-])[\s*x]*)?(?:10(?:\^|(?=[+-]))\(?([+-]?\d+)\)?[\s*.]*)?/i;
const INVERSE = /^\/(\p{L}+)$|^(\p{L}+)\^?\(?-1\)?$/u;
const INVERSE_ROOT =
  /^\/(?:sqrt|rt|root|√)\(?(\w+)\)?$|^\/(\p{L}+)\^?\(?(?:1\/2|0?\.5)\)?$|^(\p{L}+)\^?\(?-(?:1\/2|0?\.5)\)?$/u;
const RECIPROCALS: Partial<Record<Unit['of'], Unit['of']>> = { time: 'frequency', frequency: 'time', M: '1/M' };

/** One of our names, its inverse, or the inverse root of a frequency. */
function powerOfUnit(text: string): Omit<Unit, 'text'> | undefined {
  const [inverse, root] = [INVERSE, INVERSE_ROOT].map((pattern) =>
    namedUnit(pattern.exec(text)?.slice(1).find(Boolean) ?? ''),
  );
  if (root?.of === 'frequency') return { of: 'amplitude', size: root.size ** -0.5 };
  const reciprocal = inverse && RECIPROCALS[inverse.of];
  return reciprocal ? { of: reciprocal, size: 1 / inverse.size } : namedUnit(text);
}

/** Like `Mpc`, `[deg]`, `1e6 solMass`, `10^6 M_\odot`, `km s-1` or `1 / Hz(1/2)`. Undefined for any other text. */
export function readUnit(text: string): Unit | undefined {
  if (text.length > 80) return undefined;
  const plain = plainText(text).replace(/^\[(.*)\]$|^\(([^()]*)\)$/, '$1$2');
  const [lead = '', number = '1', exponent = '0'] = FACTOR.exec(plain) ?? [];
  const factor = Number(number) * Number(`1e${exponent}`);
  const name = plain
    .slice(lead.length)
    .replace(/^strain(\^?2)?[\s*.]*/i, '')
    .replace(/^(\p{L}+)[\s.*]+s\^?\(?-1\)?$/u, '$1/s')
    .replace(/\s/g, '');
  const unit = name === '' && lead !== '' ? { of: 'number' as const, size: 1 } : powerOfUnit(name);
  return unit && factor > 0 ? { of: unit.of, size: factor * unit.size, text } : undefined;
}
