// A corner plot as SVG: the ellipses of each pair of parameters, under each one's own Gaussian.
import { BLUE, CELL_SIGMAS, CONTOURS, type Corner, ellipseOf, type Range, VERMILION } from '../figure.js';
import { superscript, typeset } from '../views/labels.js';
import { text } from './svg-text.js';

const MARGIN = { left: 104, bottom: 84, top: 34, right: 30 };
const SHADES = ['#bcdcf0', '#5aa7d4'];
const TICK = 5;

const cellOf = ({ parameters: { length } }: Corner): number => Math.max(104, Math.round(620 / Math.max(2, length)));

export const cornerSizeOf = (corner: Corner): number =>
  MARGIN.left + MARGIN.right + cellOf(corner) * Math.max(2, corner.parameters.length);

const pathOf = (points: readonly Range[], style: string): string =>
  `<path d="M${points.map((point) => point.map((each) => each.toFixed(1))).join('L')}" ${style}/>`;

/** A round tick about two sigmas out, and the unit in which it is short. */
function ticksOf({ sigma, unit = '' }: Corner['parameters'][number]): { at: number; word: string; unit: string } {
  const power = Math.floor(Math.log10(2.6 * sigma));
  const lead = [8, 5, 3, 2, 1.5].find((each) => each * 10 ** power <= 2.6 * sigma) ?? 1;
  const isPlain = power >= -1 && power <= 2;
  const scale = [isPlain ? '' : `10${superscript(power)}`, unit].filter(Boolean).join(' ');
  return {
    at: (lead * 10 ** power) / sigma,
    word: isPlain ? typeset(lead * 10 ** power, 2) : String(lead),
    unit: scale && `[${scale}]`,
  };
}

function cellSvg({ parameters, correlations }: Corner, row: number, column: number, size: number): string[] {
  const [across, up] = [parameters[column], parameters[row]];
  const place = ([x, y]: Range): Range => [(size / 2) * (1 + x / CELL_SIGMAS), (size / 2) * (1 - y / CELL_SIGMAS)];
  const parts = [pathOf([place([0, -CELL_SIGMAS]), place([0, CELL_SIGMAS])], 'stroke="#ccc"')];
  if (row === column) {
    const bell = Array.from({ length: 61 }, (_, k): Range => {
      const x = CELL_SIGMAS * (k / 30 - 1);
      return place([x, CELL_SIGMAS * (1.8 * Math.exp((-x * x) / 2) - 1)]);
    });
    parts.push(pathOf(bell, `fill="${SHADES[0]}" stroke="${BLUE}"`));
    parts.push(text(size / 2, -7, `σ = ${typeset(across.sigma, 2)}`, 'font-size="14" text-anchor="middle"'));
  } else {
    parts.push(pathOf([place([-CELL_SIGMAS, 0]), place([CELL_SIGMAS, 0])], 'stroke="#ccc"'));
    for (const [k, radius] of CONTOURS.entries())
      parts.push(
        pathOf(
          ellipseOf(correlations[row][column], radius).map(place),
          `fill="${SHADES[k]}" stroke="${BLUE}" stroke-width="0.8"`,
        ),
      );
  }
  const biased: Range = [across.bias / across.sigma, row === column ? -CELL_SIGMAS : up.bias / up.sigma];
  if ((across.bias || up.bias) && Math.abs(biased[0]) < CELL_SIGMAS && Math.abs(biased[1]) <= CELL_SIGMAS) {
    const [x, y] = place(biased).map((each) => each.toFixed(1));
    parts.push(
      row === column
        ? `<path d="M${x},0V${size}" stroke="${VERMILION}" stroke-width="1.5"/>`
        : `<circle cx="${x}" cy="${y}" r="3" fill="${VERMILION}"/>`,
    );
  }
  const [xTicks, yTicks] = [across, up].map(ticksOf);
  for (const side of [-1, 0, 1]) {
    const [x, y] = place([side * xTicks.at, side * yTicks.at]);
    const [xWord, yWord] = [xTicks, yTicks].map(({ word }) => ['−', '', ''][side + 1] + (side ? word : '0'));
    parts.push(
      pathOf(
        [
          [x, size],
          [x, size - TICK],
        ],
        'stroke="#444"',
      ),
    );
    if (row > column)
      parts.push(
        pathOf(
          [
            [0, y],
            [TICK, y],
          ],
          'stroke="#444"',
        ),
      );
    if (row === parameters.length - 1) parts.push(text(x, size + 18, xWord, 'font-size="12" text-anchor="middle"'));
    if (column === 0 && row > 0) parts.push(text(-6, y + 4, yWord, 'font-size="12" text-anchor="end"'));
  }
  const label = (symbol: string, unit: string, x: number, y: number, turn = ''): string =>
    text(x, y, `Δ${symbol}`, `font-size="17" text-anchor="middle"${turn}`, true) +
    text(x, y + 20, unit, `font-size="13" text-anchor="middle"${turn}`);
  if (row === parameters.length - 1) parts.push(label(across.symbol, xTicks.unit, size / 2, size + 44));
  if (column === 0 && row > 0) parts.push(label(up.symbol, yTicks.unit, -size / 2, -74, ' transform="rotate(-90)"'));
  return [...parts, `<rect width="${size}" height="${size}" fill="none" stroke="#444"/>`];
}

export function cornerSvg(corner: Corner, top: number): string {
  const [size, { parameters, notes }] = [cellOf(corner), corner];
  const cells = parameters.flatMap((_, row) =>
    parameters.slice(0, row + 1).map((_each, column) => {
      const [x, y] = [MARGIN.left + column * size, top + MARGIN.top + row * size];
      return `<g transform="translate(${x},${y})">${cellSvg(corner, row, column, size).join('')}</g>`;
    }),
  );
  const font = parameters.length > 8 ? 20 : 14;
  const lines = notes.map((note, i) =>
    text(
      cornerSizeOf(corner) - MARGIN.right,
      top + MARGIN.top + 1.6 * font * (i + 1),
      note,
      `font-size="${font}" text-anchor="end"`,
      true,
    ),
  );
  return [...cells, ...lines].join('\n');
}
