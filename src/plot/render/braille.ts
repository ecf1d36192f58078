// A figure in a terminal. A Braille cell has 2 × 4 dots, which are about square.
import Canvas from 'drawille';
import { type Figure, type Panel, printable, type Range } from '../figure.js';
import { fitPanel } from './layout.js';

const GUTTER = 10;

const plain = (words: string, longest: number): string => printable(words.replace(/_\{(.*?)\}/g, '_$1'), longest);

function panelLines(panel: Panel, columns: number, rows: number): string[] {
  const [width, height] = [2 * columns, 4 * rows];
  const { x, y, curves, note } = fitPanel(panel, width / height);
  const canvas = new Canvas(width, height);
  const toDots = ([u, v]: Range): Range => [x.place(u) * (width - 1), (1 - y.place(v)) * (height - 1)];
  const join = (from: Range, to: Range): void => {
    const [[x0, y0], [x1, y1]] = [toDots(from), toDots(to)];
    const steps = Math.min(4 * width, Math.ceil(Math.hypot(x1 - x0, y1 - y0)) + 1);
    for (let i = 0; i <= steps; i++)
      canvas.set(Math.round(x0 + ((x1 - x0) * i) / steps), Math.round(y0 + ((y1 - y0) * i) / steps));
  };
  for (const { curve, points } of curves) {
    points.forEach((point, i) => {
      if (curve.style === 'filled') for (const other of points.filter((_, k) => k % 4 === 0)) join(point, other);
      else if (curve.style === 'line' || points.length <= 3) join(point, points[i + 1] ?? point);
      if (curve.style !== 'dashed' || i % 2 === 0) join(point, point);
    });
  }
  for (const { boxes } of panel.shades?.slice(-5) ?? []) for (const [from, to] of boxes) join(from, to);
  for (const { from, to } of panel.arrows ?? []) join(from, to);

  const picture = canvas
    .frame('\n')
    .split('\n')
    .slice(1, rows + 1);
  const heading = [panel.title, note].filter(Boolean).join('. ');
  if (panel.frame === 'bare') return [heading, ...picture];
  const rounded = (axis: typeof x, end: 0 | 1): string =>
    String(
      Number(Number(axis.tickText(axis.range[end]).replace('−', '-')).toPrecision(4)) || axis.tickText(axis.range[end]),
    );
  const tick = (row: number): string => (row === 0 ? rounded(y, 1) : row === rows - 1 ? rounded(y, 0) : '');
  const [left, right, label] = [rounded(x, 0), rounded(x, 1), plain(x.label, 40)];
  const middle = label
    .padStart((columns + label.length) / 2 - left.length)
    .padEnd(columns - left.length - right.length);
  return [
    `${heading}${heading ? ': ' : ''}${plain(y.label, 60)}`,
    ...picture.map((line, row) => `${tick(row).padStart(GUTTER - 2)} │${line}`),
    `${' '.repeat(GUTTER - 1)}└${'─'.repeat(columns)}`,
    `${' '.repeat(GUTTER)}${left}${middle}${right}`,
  ];
}

/** A terminal has room for one panel: the first. */
export function brailleOf({ title, subtitle, panels }: Figure, columns: number, rows: number): string {
  const height = Math.max(10, Math.min(40, rows - 8));
  const width = Math.max(20, Math.min(columns - GUTTER - 1, panels[0].frame ? 3 * height : 140));
  const more =
    panels.length > 1 ? ['Other panels: --view 3d, radius, wobble, spin or potential. All: -o orbit.png'] : [];
  const heading = [
    printable(title, columns),
    ...subtitle.split('\n').map((line) => plain(line.replace(/ {2,}/g, ' '), columns)),
  ].filter(Boolean);
  return `${[...heading, ...panelLines(panels[0], width, height), ...more].map((line) => line.trimEnd()).join('\n')}\n`;
}
