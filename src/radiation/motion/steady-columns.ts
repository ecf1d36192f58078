// The elements and the strain of an orbit that does not shrink, as columns of `integrate`.
import type { Triad } from '../../numerics/vectors.js';
import type { ColumnSet, Moment, Source } from '../../run/run.js';
import type { ModeSolver } from '../flux/mode-solver.js';
import { type Angles, type OrbitValues, senseOf } from '../inspiral/osculating.js';
import { holds, joined, precisionOf, selectionOf } from '../waveform/mode-selection.js';
import { Projection } from '../waveform/projection.js';
import { type Cell, Synthesis } from '../waveform/synthesis.js';
import { highestFrequency, omegaOf, powersOf, TermList, type Triple } from '../waveform/terms.js';
import { ELEMENTS, type ElementsOfMoment, elementColumnsOf } from './element-columns.js';
import { type Observer, STRAIN_COLUMNS } from './observer.js';

export interface SteadyOrbit {
  readonly shape: ElementsOfMoment['orbit'];
  readonly values: OrbitValues;
  /** At the start. */
  readonly angles: Angles;
  /** Those about which its modes are counted, with the first along the first line of nodes. */
  readonly axes: Triad;
  solverOf(): ModeSolver;
}

/** The amplitudes never change, so all of time is one cell. */
function cellOf({ values, angles, solverOf }: SteadyOrbit, a: number, observer: Observer): Cell {
  const [solver, projection] = [solverOf(), new Projection(a, observer.viewpoint, observer.modes)];
  const Omega: Triple = [values.OmegaNode, values.OmegaEll, values.OmegaR];
  const { only } = observer.modes;
  const ranges = projection.visibleOf(only ? joined(only) : selectionOf(solver, observer.modes).ranges, Omega);
  const terms = new TermList(ranges);
  const [amplitudes, part] = [new Float64Array(4 * terms.count), new Float64Array(4)];
  for (const range of ranges.values()) {
    const [write, origin] = [projection.writerOf(range), terms.originOf(range)];
    for (let n = range.low; n <= range.high; n++) {
      if (!holds(range, n)) continue;
      const { re, im } = solver.amplitude(range.l, range.m, range.j, n, precisionOf(observer.modes));
      write(omegaOf(range, n, Omega), re, im, part, 0);
      for (let i = 0; i < 4; i++) amplitudes[4 * (origin + n) + i] += part[i];
    }
  }
  const shareAbove = (omega: number): number => {
    const [all, above] = powersOf(terms, { t: 0, amplitudes, Omega }, omega);
    return above / all;
  };
  observer.checkSampling({ highest: () => highestFrequency(ranges, Omega), shareAbove });
  return {
    terms,
    from: { t: 0, Omega, amplitudes },
    to: { t: Number.POSITIVE_INFINITY, Omega, amplitudes },
    phasesAt: (t) => [Omega[0] * t, angles.ell + Omega[1] * t, angles.r + Omega[2] * t],
  };
}

/** `orbitOf` and `observerOf` are called only if one of these columns is asked for. `t0` is the start's. */
export function withSteadyWaves<At extends Moment>(
  columnSet: ColumnSet<At>,
  a: number,
  t0: number,
  orbitOf: () => SteadyOrbit,
  observerOf: (orbit: SteadyOrbit) => Observer,
): ColumnSet<At> {
  const elementsOf = (columns: string[]): Source => ({
    columns,
    prepare() {
      const { shape, values, angles } = orbitOf();
      const Omega = { r: values.OmegaR, ell: values.OmegaEll, node: values.OmegaNode, varpi: values.OmegaVarpi };
      let elapsed = 0;
      const now: ElementsOfMoment = {
        orbit: shape,
        sense: senseOf(shape),
        at: (name) => values[name],
        angle: (name) => angles[name] + Omega[name] * elapsed,
      };
      return {
        write(moment) {
          elapsed = moment.time() - t0;
          return columns.map((name) => ELEMENTS[name](now));
        },
      };
    },
  });
  const strain: Source = {
    columns: STRAIN_COLUMNS,
    prepare() {
      const orbit = orbitOf();
      const observer = observerOf(orbit);
      const [cell, synthesis] = [
        cellOf(orbit, a, observer),
        new Synthesis(observer.modes.tolerance, observer.viewpoint.factor),
      ];
      return { write: (moment) => synthesis.at(cell, moment.time() - t0) };
    },
  };
  const { group, others } = elementColumnsOf(a);
  return {
    ...columnSet,
    groups: { ...columnSet.groups, elements: elementsOf(group), strain },
    fallbacks: [elementsOf(others)],
  };
}
