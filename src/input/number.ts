// Numbers as people and their programs write them.

/** What a file has shown its decimal mark to be. It settles `1,000` and `1.000`. */
export type DecimalMark = 'comma' | 'unknown';

/** The number, or a phrase that says why the text is none. */
export type Reading = number | string;

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
export const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
export const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONGEST = 400;

export const isPlainNumber = (text: string): boolean => text.length <= LONGEST && PLAIN.test(text);

export const isJsonNumber = (text: string): boolean => /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]?\d{1,2})?$/i.test(text);

function tidied(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, '')
    .replace(/^[\s'"“”„‘’]+|[\s'"“”‘’]+$/g, '')
    .replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-')
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?<=\d)[\s_'’](?=\d{3}(?!\d))/g, '') // 1 000 000
    .replace(/`+[\d.]*/, '') // Mathematica's mark of precision
    .replace(/^([+-]?\d?\.\d{2,})(?=[+-][1-3]\d\d$)/, '$1e') // Fortran drops the letter before three digits
    .replace(/(?<=[\d.])(d|\*\^|\s*[*×x]\s*10\^)(?=[+-]?\d)/i, 'e'); // Fortran, Mathematica, by hand
}

export function readNumber(written: string, mark: DecimalMark = 'unknown'): Reading {
  if (written.length > LONGEST) return 'is not a number';
  const usual = mark === 'unknown' && PLAIN.test(written) ? Number(written) : Number.NaN;
  if (Number.isFinite(usual)) return usual + 0;
  const text = tidied(written);
  if (COULD_BE_THOUSANDS.test(text) && text.includes(mark === 'comma' ? '.' : ',')) {
    const decimal = mark === 'comma' ? text.replace('.', ',') : text.replace(',', '.');
    return `is ambiguous: write ${text.replace(/[.,]/, '')} for thousands, or ${decimal} for a decimal`;
  }
  const fraction = /^([+-]?\d+)\/([1-9]\d*)$/.exec(text); // Mathematica keeps exact numbers so
  if (fraction) return Number(fraction[1]) / Number(fraction[2]) + 0;
  let plain = text;
  if (DECIMAL_COMMA.test(text)) plain = text.replace(',', '.');
  else if (GROUPED_BY_COMMAS.test(text)) plain = text.replaceAll(',', '');
  else if (!PLAIN.test(text) && GROUPED_BY_POINTS.test(text)) plain = text.replaceAll('.', '').replace(',', '.');
  if (!PLAIN.test(plain)) return 'is not a number; write it like 0.966 or 1e-3';
  const value = Number(plain);
  return Number.isFinite(value) ? value + 0 : 'is too large for a double';
}

const NOT_FINITE = /^([+-]?)(?:(inf|infinity)|nan|indeterminate)$/i;
const FORTRAN_OR_MATHEMATICA = /^[+-]?\d*\.\d*(`[\d.]*)?((d|\*\^)[+-]?\d+|[+-]\d{3})?$/i;

/** The number in a cell that could as well hold text: only what a program would write counts. */
export function machineNumber(cell: string): number | undefined {
  const text = cell.trim();
  if (isPlainNumber(text)) return Number(text);
  const [word, sign, infinite] = NOT_FINITE.exec(text) ?? [];
  if (word) return infinite ? Number(`${sign}Infinity`) : Number.NaN;
  const value = text.length <= LONGEST && FORTRAN_OR_MATHEMATICA.test(text) ? readNumber(text) : undefined;
  return typeof value === 'number' ? value : undefined;
}

/** In radians: a number, `30 deg` or `pi/2`. */
export function readAngle(written: string, mark: DecimalMark = 'unknown'): Reading {
  if (written.length > LONGEST) return 'is not an angle';
  const text = tidied(written);
  const degrees = /^(.*?)\s*\*?\s*(deg|degs|degrees?|°|º)$/i.exec(text);
  const ofPi = /^\(?([+-]?[\d.]*)\s*\*?\s*(?:pi|π)\)?(?:\s*\/\s*([1-9]\d*))?$/i.exec(text);
  const factor = ofPi && (/\d/.test(ofPi[1]) ? ofPi[1] : `${ofPi[1]}1`);
  const value = readNumber(degrees?.[1] ?? factor ?? text.replace(/\s*rad(ians?)?$/i, ''), mark);
  if (typeof value === 'string') {
    return value.startsWith('is not') ? 'is not an angle; write radians like 0.5, or degrees like 30 deg' : value;
  }
  if (degrees) return (value / 180) * Math.PI;
  return ofPi ? (value * Math.PI) / Number(ofPi[2] ?? 1) : value;
}
