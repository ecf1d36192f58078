// A figure as SVG. Observable Plot draws the axes and marks.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Curve, Figure, Panel, Range } from '../figure.js';
import { cornerSizeOf, cornerSvg } from './corner.js';
import { type Fitted, fitPanel } from './layout.js';
import { text } from './svg-text.js';

type Box = readonly [left: number, top: number, width: number, height: number];

const FONT = "'DejaVu Sans', Verdana, sans-serif";
const MARGIN = { left: 84, right: 22, top: 62, bottom: 58 };
const { document } = parseHTML('<!doctype html><html><body></body></html>');

function markOf({ style, colour }: Curve, points: Range[]): Plot.Markish {
  if (style === 'dots' || style === 'markers') {
    // One path of round caps is a tenth the size of a circle for each dot.
    const strokes = points.flatMap((point) => [point, [Number.NaN, Number.NaN]]);
    return Plot.line(strokes, { stroke: colour, strokeWidth: style === 'dots' ? 3 : 9, strokeLinecap: 'round' });
  }
  if (style === 'filled') return Plot.line(points, { fill: colour, stroke: 'none' });
  const width = style === 'faint' ? 0.6 : points.length > 5000 ? 0.7 : 1.5;
  return Plot.line(points, {
    stroke: colour,
    strokeWidth: width,
    strokeDasharray: style === 'dashed' ? '6 5' : undefined,
    clip: true,
  });
}

function marksOf(panel: Panel, { curves }: Fitted): Plot.Markish[] {
  const arrows = (panel.arrows ?? []).flatMap(({ from, to, colour, text: tip }) => [
    Plot.arrow([0], {
      x1: () => from[0],
      y1: () => from[1],
      x2: () => to[0],
      y2: () => to[1],
      stroke: colour,
      strokeWidth: tip ? 1 : 2,
      headLength: 7,
    }),
    tip ? Plot.text([[to[0] * 1.05, to[1] * 1.05]], { text: () => tip, fill: colour, fontSize: 15 }) : null,
  ]);
  return [
    panel.frame === 'bare' ? null : Plot.frame({ stroke: '#444' }),
    ...curves.map(({ curve, points }) => markOf(curve, points)),
    ...arrows,
  ];
}

function legendOf(panel: Panel, left: number, top: number): string {
  const entries = [
    ...panel.curves,
    ...(panel.shades ?? []).map((shade) => ({ ...shade, style: 'filled' })),
    ...(panel.arrows ?? []).map((arrow) => ({ ...arrow, style: 'line' })),
  ];
  const unique = new Map(entries.flatMap((entry) => (entry.label ? [[entry.label, entry] as const] : [])));
  let x = left;
  return [...unique]
    .map(([label, { style, colour }]) => {
      const dashes = style === 'dashed' ? ' stroke-dasharray="5 4"' : '';
      const swatch =
        style === 'line' || style === 'dashed'
          ? `<path d="M${x},${top - 5}h16" stroke="${colour}" stroke-width="2"${dashes}/>`
          : `<circle cx="${x + 11}" cy="${top - 5}" r="4.5" fill="${colour}"/>`;
      const words = text(x + 21, top, label, 'font-size="13"', true);
      x += 38 + 7.2 * label.replace(/[_{}]/g, '').length;
      return swatch + words;
    })
    .join('');
}

function placed(panel: Panel, width: number, height: number): { margin: typeof MARGIN; inner: Range; fitted: Fitted } {
  // Ticks like 3×10⁻²¹ need more room.
  const left = panel.y.logarithmic ? MARGIN.left + 22 : MARGIN.left;
  const margin = panel.frame === 'bare' ? { ...MARGIN, left: 22, bottom: 30 } : { ...MARGIN, left };
  const inner: Range = [width - margin.left - margin.right, height - margin.top - margin.bottom];
  return { margin, inner, fitted: fitPanel(panel, inner[0] / inner[1]) };
}

/** One path for each shade, since there may be many thousands of boxes. */
function shadesSvg({ shades = [] }: Panel, { margin, inner, fitted }: ReturnType<typeof placed>): string[] {
  const within = (place: number): number => Math.max(0, Math.min(1, place));
  const pixelsAt = ([x, y]: Range): string[] =>
    [margin.left + inner[0] * within(fitted.x.place(x)), margin.top + inner[1] * (1 - within(fitted.y.place(y)))].map(
      (each) => each.toFixed(1),
    );
  return shades.map(({ colour, boxes }) => {
    const steps = boxes
      .map((box) => box.map(pixelsAt))
      .map(([[x0, y0], [x1, y1]]) => (y0 === y1 ? '' : `M${x0},${y0}H${x1}V${y1}H${x0}z`));
    return `<path d="${steps.join('')}" fill="${colour}" shape-rendering="crispEdges"/>`;
  });
}

function panelSvg(panel: Panel, [left, top, width, height]: Box): string {
  const bare = panel.frame === 'bare';
  const { margin, inner, fitted } = placed(panel, width, height);
  const [innerWidth, innerHeight] = inner;
  const { range, tickText } = fitted.x;
  const longestTick = Math.max(...range.map((end) => tickText(Number(end.toPrecision(2))).length));
  const tickRoom = { x: longestTick > 4 ? 110 : 80, y: 80 };
  const scale = (axis: 'x' | 'y', length: number): Plot.ScaleOptions => ({
    type: panel[axis].logarithmic ? 'log' : 'linear',
    domain: [...fitted[axis].range],
    label: null,
    ...(bare
      ? { axis: null }
      : {
          ticks: panel[axis].logarithmic ? logTicks(fitted[axis].range) : Math.round(length / tickRoom[axis]) + 1,
          tickFormat: fitted[axis].tickText,
        }),
  });
  const plot = Plot.plot({
    document,
    width,
    height,
    marginLeft: margin.left,
    marginRight: margin.right,
    marginTop: margin.top,
    marginBottom: margin.bottom,
    x: scale('x', innerWidth),
    y: scale('y', innerHeight),
    marks: marksOf(panel, fitted),
  });
  const drawing = [...plot.children]
    .filter((child) => child.tagName.toLowerCase() !== 'style')
    .map((child) => child.outerHTML);
  const [middleX, middleY] = [margin.left + innerWidth / 2, margin.top + innerHeight / 2];
  const centred = 'font-size="16" text-anchor="middle"';
  return [
    `<g transform="translate(${left},${top})">`,
    ...shadesSvg(panel, { margin, inner, fitted }),
    `<g font-size="14" text-anchor="middle">${drawing.join('').replace(/ d="[^"]*"/g, (path) => path.replace(/(\.\d\d)\d+/g, '$1'))}</g>`,
    text(margin.left, 28, panel.title, 'font-size="17" font-weight="bold"'),
    legendOf(panel, margin.left, 51),
    bare ? '' : text(middleX, height - 12, fitted.x.label, centred, true),
    bare ? '' : text(-middleY, 22, fitted.y.label, `${centred} transform="rotate(-90)"`, true),
    text(middleX, bare ? height - 12 : margin.top + 22, fitted.note, 'font-size="13" text-anchor="middle" fill="#555"'),
    '</g>',
  ].join('\n');
}

function logTicks([low, high]: Range): number[] {
  const decades = Math.log10(high / low);
  const leads = decades < 1 ? [1, 1.5, 2, 3, 4, 5, 7] : decades < 2 ? [1, 2, 3, 5] : decades < 3.5 ? [1, 3] : [1];
  const powers = Array.from({ length: Math.ceil(decades) + 2 }, (_, i) => 10 ** (Math.floor(Math.log10(low)) + i));
  return powers.flatMap((power) => leads.map((lead) => lead * power)).filter((tick) => tick >= low && tick <= high);
}

/** Pictures of space, or a wide graph, go in a row above the other graphs. */
function arrange({ title, subtitle, panels, corner }: Figure): { boxes: Box[]; width: number; height: number } {
  const top = (title ? 36 : 0) + (subtitle ? 6 + 22 * subtitle.split('\n').length : 0);
  if (corner) {
    const size = cornerSizeOf(corner);
    return { boxes: [[0, top, size, size]], width: size, height: top + size };
  }
  const upper = panels.filter(({ frame, isWide }) => frame || isWide).length;
  const lower = panels.length - upper;
  const isSquare = Boolean(panels[0].frame);
  const width = panels.length > 1 ? 1320 : isSquare ? 760 : 900;
  const upperHeight = upper ? (isSquare ? (panels.length > 1 ? 640 : 770) : lower ? 380 : 580) : 0;
  const lowerHeight = lower ? (upper ? 330 : panels.length > 1 ? 480 : 580) : 0;
  const boxes = panels.map((_, i): Box => {
    if (i < upper) return [(i * width) / upper, top, width / upper, upperHeight];
    return [((i - upper) * width) / lower, top + upperHeight, width / lower, lowerHeight];
  });
  return { boxes, width, height: top + upperHeight + lowerHeight + 8 };
}

/** Where a point of the first panel lands in the picture. */
export function pixelsOf(figure: Figure): (point: Range) => Range {
  const [left, top, width, height] = arrange(figure).boxes[0];
  const { margin, inner, fitted } = placed(figure.panels[0], width, height);
  return ([x, y]) => [
    left + margin.left + inner[0] * fitted.x.place(x),
    top + margin.top + inner[1] * (1 - fitted.y.place(y)),
  ];
}

export function svgOf(figure: Figure): string {
  const { title, subtitle, panels, corner } = figure;
  const { boxes, width, height } = arrange(figure);
  const fitting = (words: string, size: number): number =>
    Math.min(size, Math.floor((1.7 * (width - 30)) / Math.min(160, words.length + 1)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" color="#222" fill="#222">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(width / 2, 32, title, `font-size="${fitting(title, 23)}" font-weight="bold" text-anchor="middle"`),
    ...subtitle
      .split('\n')
      .map((line, i) =>
        text(
          width / 2,
          (title ? 57 : 21) + 22 * i,
          line,
          `font-size="${fitting(line.replace(/[_{}]| (?= )/g, ''), 15)}" text-anchor="middle" fill="#555"`,
          true,
        ),
      ),
    ...(corner ? [cornerSvg(corner, boxes[0][1])] : panels.map((panel, i) => panelSvg(panel, boxes[i]))),
    '</svg>\n',
  ].join('\n');
}
