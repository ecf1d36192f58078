import * as resvg from '@resvg/resvg-js';
import type { Warn } from '../../errors.js';
import { quoted } from '../../names.js';
import { fontFiles } from './fonts.js';

const { Resvg } = resvg;
type Fonts = NonNullable<resvg.ResvgRenderOptions['font']>;

/** The Python package carries resvg as WebAssembly, which must be waited for. */
export const rasterizerLoaded: unknown = Reflect.get(resvg, 'loaded');

/** No font has this one, so it shows how a missing letter is drawn. */
const NO_LETTER = '\u{10fffd}';
/** Latin, Greek and Cyrillic, and the symbols of our own labels. */
const SURELY_THERE = /[ -\u024f\u0391-\u03d6\u0400-\u045f\u2000-\u209f′″ℓ−∥⊥☉\n]/gu;

function missingFrom(font: Fonts, letters: string[]): string[] {
  if (letters.length === 0) return [];
  const texts = [NO_LETTER, ...letters].map((letter, i) => `<g id="l${i}"><text y="20">${letter}</text></g>`);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">${texts.join('')}</svg>`;
  const drawn = new Resvg(svg, { font }).toString().split('<g id="l').slice(1);
  const outlines = new Map(drawn.map((part) => [Number.parseInt(part, 10), / d="([^"]*)"/.exec(part)?.[1]]));
  return letters.filter((_, i) => outlines.get(i + 1) === outlines.get(0));
}

/** The package's own font, and the system's for the letters that it lacks. */
export function fontsFor(text: string, warn: Warn): Fonts {
  const own = { fontFiles: fontFiles(), loadSystemFonts: false, defaultFontFamily: 'DejaVu Sans' };
  const lacking = missingFrom(own, [...new Set(text.replace(SURELY_THERE, ''))]);
  if (lacking.length === 0) return own;
  const all = { ...own, loadSystemFonts: true };
  const boxes = missingFrom(all, lacking);
  if (boxes.length > 0)
    warn(`no font here has ${quoted(boxes.join(''))}, which come out as boxes; install one, or write SVG`);
  return all;
}

export function pngOf(svg: string, warn: Warn): Uint8Array {
  return new Resvg(svg, { font: fontsFor(svg, warn), fitTo: { mode: 'zoom', value: 1.5 } }).render().asPng();
}
