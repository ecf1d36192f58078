// What a picture shows, apart from how it is drawn.

/** Okabe and Ito's palette, which readers with any kind of colour blindness can tell apart. */
export const PALETTE = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#000000'];
export const [BLUE, VERMILION, GREEN] = PALETTE;
export const GREY = '#777777';
export const BLACK = '#000000';

export type Values = ArrayLike<number>;
export type Range = readonly [number, number];

export interface Curve {
  /** NaN breaks the line. */
  readonly x: Values;
  readonly y: Values;
  readonly style: 'line' | 'dashed' | 'faint' | 'filled' | 'dots' | 'markers';
  readonly colour: string;
  /** For the legend. */
  readonly label?: string;
}

export interface Arrow {
  readonly from: Range;
  readonly to: Range;
  readonly colour: string;
  /** Written at the tip. */
  readonly text?: string;
  readonly label?: string;
}

/** Boxes of one colour, each by two opposite corners. */
export interface Shade {
  readonly colour: string;
  readonly boxes: readonly (readonly [Range, Range])[];
  readonly label?: string;
}

export interface Axis {
  readonly symbol: string;
  readonly unit?: string;
  readonly range?: Range;
  readonly logarithmic?: boolean;
}

export interface Panel {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** `equal` has one scale on both axes; `bare` has that too, and draws none. */
  readonly frame?: 'equal' | 'bare';
  readonly curves: readonly Curve[];
  readonly arrows?: readonly Arrow[];
  /** From the faintest to the strongest. They lie under the curves. */
  readonly shades?: readonly Shade[];
  readonly note?: string;
  /** Points that are not drawn, but must lie within the axes. */
  readonly keepsInView?: readonly Range[];
  /** Its curves hold only stretches of the path. */
  readonly isPartial?: boolean;
  /** Has a row of its own. */
  readonly isWide?: boolean;
  /** Has nothing to show, and is left out of a default figure. */
  readonly isFlat?: boolean;
}

/** A Gaussian in several parameters, about their true values. */
export interface Corner {
  readonly parameters: readonly (Axis & { readonly sigma: number; readonly bias: number })[];
  readonly correlations: readonly (readonly number[])[];
  readonly notes: readonly string[];
}

/** The radii, in sigmas, of the ellipses that hold 95% and 68% of a Gaussian in two parameters. */
export const CONTOURS = [0.95, 0.68].map((share) => Math.sqrt(-2 * Math.log(1 - share)));
/** From the middle of a cell of a corner plot to its edge. */
export const CELL_SIGMAS = 3.4;

/** The points of such an ellipse, in sigmas. */
export function ellipseOf(correlation: number, radius: number): Range[] {
  const lag = Math.acos(Math.max(-1, Math.min(1, correlation)));
  return Array.from({ length: 73 }, (_, k) => [
    radius * Math.cos((k * Math.PI) / 36),
    radius * Math.cos((k * Math.PI) / 36 + lag),
  ]);
}

export interface Figure {
  readonly title: string;
  readonly subtitle: string;
  readonly panels: readonly Panel[];
  /** It is drawn in place of the panels, wherever there is room. */
  readonly corner?: Corner;
}

export function extentOf(...series: Values[]): Range {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of series) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

export const largest = (...series: Values[]): number => Math.max(...extentOf(...series).map(Math.abs));

export const mapped = (values: Values, change: (value: number) => number): Float64Array =>
  new Float64Array(values).map(change);

export const scaled = (values: Values, factor: number): Float64Array => mapped(values, (value) => value * factor);

/** A range with a margin. One that only rounding gives any width is drawn as the constant it is. */
function padded([low, high]: Range, margin: number): Range {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const pad = high - low > 4e-15 * size ? margin * (high - low) : 0.1 * size || 1;
  return [low - pad, high + pad];
}

/** The ranges of a panel's axes, when it is drawn `aspect` times as wide as high. */
export function rangesOf(panel: Panel, aspect: number): [Range, Range] {
  const tips = [...(panel.arrows ?? []).map(({ to }) => to), ...(panel.keepsInView ?? [])];
  const x =
    panel.x.range ??
    padded(
      extentOf(
        ...panel.curves.map((curve) => curve.x),
        tips.map((tip) => tip[0]),
      ),
      panel.frame ? 0.05 : 0.02,
    );
  const y =
    panel.y.range ??
    padded(
      extentOf(
        ...panel.curves.map((curve) => curve.y),
        tips.map((tip) => tip[1]),
      ),
      0.05,
    );
  if (!panel.frame) return [x, y];
  const height = Math.max(y[1] - y[0], (x[1] - x[0]) / aspect);
  const about = ([low, high]: Range, size: number): Range => [(low + high - size) / 2, (low + high + size) / 2];
  return [about(x, height * aspect), about(y, height)];
}

/** Where a value lies along an axis, from 0 to 1. */
export function placeOn({ logarithmic }: Axis, [low, high]: Range): (value: number) => number {
  return logarithmic
    ? (value) => Math.log(value / low) / Math.log(high / low)
    : (value) => (value - low) / (high - low);
}

/** A user's text, without the characters that XML forbids or a terminal obeys. */
export function printable(text: string, longest: number): string {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}
