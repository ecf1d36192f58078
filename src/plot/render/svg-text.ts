// Words in an SVG. Any that may be a user's go through here.
import { printable } from '../figure.js';

/** Escaped for XML. `x_{y}` is a subscript where `symbols` is set. */
export function text(x: number, y: number, words: string, attributes: string, symbols = false): string {
  const escaped = printable(words, 160).replace(
    /[&<>"']/g,
    (c) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[c] ?? `&#${c.charCodeAt(0)};`,
  );
  const marked = symbols
    ? escaped.replace(/_\{([\p{L}\d∥⊥]+)\}/gu, '<tspan dy="4" font-size="11">$1</tspan><tspan dy="-4">\u200b</tspan>')
    : escaped;
  return words ? `<text x="${x}" y="${y}" ${attributes}>${marked}</text>` : '';
}
