// An inspiral from its start, forwards to its stop or backwards to the edge of the table. Panels are made as they are
// needed, and do not depend on how long the run is.
import { findRoot } from '../../numerics/roots.js';
import { reportProgress } from '../../progress.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { orbitFromShape } from '../../schwarzschild/orbit/shape.js';
import { MOST_E } from '../schwarzschild/flux-table/axes.js';
import { Inspiralling, OMEGA_ELL, OMEGA_R, Panel, PHI_ELL, PHI_R, T } from './segment.js';

export interface Place {
  readonly index: number;
  readonly panel: Panel;
  readonly x: number;
}

/** No number may be larger, as in a config. */
const WIDEST_GAP = 1e30;

export class Evolution {
  readonly body: Inspiralling;
  readonly gap: number;
  private readonly panels: Panel[] = [];
  /** The time from the start to the end of each. */
  private readonly spans: number[] = [];
  /** Set once the last panel is made. */
  private last: Place | undefined;

  /** With no `stopGap` it runs backwards. `widthOf` overrides the widths of the panels. */
  constructor(
    readonly start: TurningOrbit,
    q: number,
    readonly stopGap: number | undefined,
    private readonly widthOf?: (index: number) => number,
  ) {
    this.body = new Inspiralling(start.constants.s, q);
    this.gap = start.shape.p - this.body.separatrixAt(start.shape.e);
  }

  /** The change of ln(gap) up to the stop. */
  private remainingFrom(gap: number): number {
    return Math.log((this.stopGap ?? WIDEST_GAP) / gap);
  }

  private extend(): void {
    reportProgress();
    const index = this.panels.length;
    const before = this.panels.at(-1);
    const [e, gap] = before ? [before.eAt(1), before.gap * Math.exp(before.width)] : [this.start.shape.e, this.gap];
    const remaining = this.remainingFrom(gap);
    // The series feel e = 1, and a step backwards must stay within the table.
    const widest = Math.min(
      1,
      this.stopGap ? -0.6 * Math.log(e) : Math.min(-0.3 * Math.log(e), Math.log((MOST_E + 0.015) / e) / 1.6),
    );
    const isLast = Math.abs(remaining) <= widest;
    const width = this.widthOf?.(index) ?? (isLast ? remaining : Math.sign(remaining) * widest);
    const panel = before ? before.next(width) : new Panel(this.body, this.start, gap, width);
    this.panels.push(panel);
    if (!this.stopGap && panel.eAt(1) > MOST_E) {
      this.last = { index, panel, x: e >= MOST_E ? 0 : findRoot((x) => panel.eAt(x) - MOST_E, 0, 1) };
    } else if (isLast) this.last = { index, panel, x: 1 };
    this.spans.push(Math.abs(panel.at(T, this.last?.x ?? 1)));
  }

  panelAt(index: number): Panel {
    while (this.panels.length <= index) this.extend();
    return this.panels[index];
  }

  get end(): Place {
    while (!this.last) this.extend();
    return this.last;
  }

  /** The place at a time since the start, looking on from `from`, or undefined at the end and beyond it. */
  placeAt(t: number, from?: Place): Place | undefined {
    for (let index = from?.index ?? 0; ; index++) {
      const panel = this.panelAt(index);
      if (Math.abs(t) < this.spans[index]) {
        return { index, panel, x: panel.placeOf(t) };
      }
      if (this.last?.index === index) return undefined;
    }
  }

  /** The same inspiral with a little more spin, on panels that match these. */
  private withMoreSpin(step: number): Evolution {
    const { p, e } = this.start.shape;
    const other: Evolution = new Evolution(
      orbitFromShape(p, e, this.body.s + step),
      this.body.q,
      this.stopGap,
      (index) => {
        const stretch = this.stopGap ? other.remainingFrom(other.gap) / this.remainingFrom(this.gap) : 1;
        return this.panelAt(index).width * (Number.isFinite(stretch) ? stretch : 1);
      },
    );
    return other;
  }

  /**
   * The derivatives of Φ_r and Φ_ℓ by the spin, at a fixed t and a fixed first p and e. The neighbours are compared
   * at the same place in their panels, which each of them reaches, and then moved to the same t.
   */
  phaseSlopes(): { at(place: Place): number[]; noise: number } {
    const step = this.gap > 1e4 ? 1e-2 : Math.min(1e-3, 1e-4 * this.gap);
    const [up, down] = [step, -step].map((each) => this.withMoreSpin(each));
    return {
      noise: (2e-15 * this.start.shape.p ** 1.5) / step,
      at({ index, panel, x }) {
        const slope = (quantity: number): number =>
          (up.panelAt(index).at(quantity, x) - down.panelAt(index).at(quantity, x)) / (2 * step);
        return [slope(PHI_R) - panel.at(OMEGA_R, x) * slope(T), slope(PHI_ELL) - panel.at(OMEGA_ELL, x) * slope(T)];
      },
    };
  }
}

/** The p from which an inspiral of this e takes so long to its stop. */
export function startBefore(duration: number, e: number, body: Inspiralling, stopGap: number): number {
  const stop = body.separatrixAt(e) + stopGap;
  const excess = (p: number): number => {
    const { panel } = new Evolution(orbitFromShape(p, e, body.s), body.q, stopGap).end;
    return (Math.max(0, panel.at(T, 1)) / duration) ** 0.25 - 1;
  };
  // Peters' time for a circular orbit, 5p⁴/256q, gives a first guess.
  let far = stop + 1.2 * ((256 / 5) * body.q * duration) ** 0.25;
  while (excess(far) < 0) far *= 1.5;
  return findRoot(excess, stop, far);
}
