// Headings of a noise curve that hold arithmetic. `f*S_n` and `h_c^2` name a noise, but are not that noise.

/** Like `^0.5`, `**0.5` or `^{1/2}`. */
export const HALF_POWER = /(?:\^|\*\*)\{?\(?(?:1\/2|0?\.5)\)?\}?/g;
const DENSITY = String.raw`(?:s_?\{?[nh]?\}?|psd)`;
const PRODUCT = `[{(] *(?:f[ *·×]*${DENSITY}|${DENSITY}[ *·×]+f) *[})]`;
const CHARACTERISTIC_STRAIN = new RegExp(`(?:sqrt|√) *${PRODUCT}|${PRODUCT}${HALF_POWER.source}`, 'i');

const ARITHMETIC = [
  // A power.
  /(\^|\*\*)[{(]?-?\d+(?![\w./])|[²³⁻]|squared|inverse|^h_?[cn]_?(2|sq)$/i,
  // A factor that is a number.
  /^[\d.]+(e[+-]?\d+)? *[*·×/]|^\d+e[+-]?\d+ |([*·×/]| x ) *[\d.]+(e[+-]?\d+)?($|[\s)*])/i,
  // A factor f.
  new RegExp(String.raw`[*·×/] *(sqrt|√)?[{(]?f(?![a-z])|\bf[})]? *[*·×]|\bf *(sqrt|√|${DENSITY}\b)`, 'i'),
];

/** Without LaTeX's markup, and without the argument of `S_n(f)`. */
const plainOf = (name: string): string =>
  name.replace(/\\(mathrm|rm|text|,)?|\$/g, '').replace(/(?<!sqrt|√)\(f\)/gi, '');

/** Whether it is √(f S_n), written out. */
export const isCharacteristicFormula = (name: string): boolean => CHARACTERISTIC_STRAIN.test(plainOf(name));

/** Whether it holds any arithmetic but that of √S_n and √(f S_n). */
export function isOtherFormula(name: string): boolean {
  const rest = plainOf(name).replace(CHARACTERISTIC_STRAIN, 'h_c').replace(HALF_POWER, '');
  return ARITHMETIC.some((pattern) => pattern.test(rest));
}

/** Whether it names something that a curve is drawn against, and that is not f. */
export const namesOtherAxis = (name: string): boolean => /omega|ω|angular|period|wavelength|2 ?(pi|π)/i.test(name);
