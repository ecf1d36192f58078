// A figure as a vector PDF of one page, with its font embedded.
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import type { Warn } from '../../errors.js';
import { quoted } from '../../names.js';

const POINTS_PER_PIXEL = 0.75;

export function pdfOf(svg: string, [plain, bold]: readonly string[], warn: Warn): Promise<Uint8Array> {
  const [width, height] = (/width="(\d+)" height="(\d+)"/.exec(svg) ?? [])
    .slice(1)
    .map((size) => Number(size) * POINTS_PER_PIXEL);
  // A fixed date keeps the bytes the same from run to run.
  const info = { Creator: 'spinorbit', CreationDate: new Date(0) };
  // Transparency came with version 1.4.
  const document = new PDFDocument({ pdfVersion: '1.4', size: [width, height], margin: 0, font: plain, info });
  const letters = [...new Set(svg.replace(/[\n -~]/g, ''))];
  const boxes = letters.filter((letter) => !document._font.font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));
  if (boxes.length > 0)
    warn(`the font of a PDF lacks ${quoted(boxes.join(''))}, which come out as boxes; write SVG or PNG`);
  document.registerFont('plain', plain).registerFont('bold', bold);
  drawSvg(document, svg, 0, 0, { width, height, fontCallback: (_, isBold) => (isBold ? 'bold' : 'plain') });
  document.end();
  return buffer(document);
}
