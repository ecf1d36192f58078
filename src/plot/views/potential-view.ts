// The effective potential: the energy for which r is a turning point, at this L and spin.
import { findRoot } from '../../numerics/roots.js';
import type { Scenery } from '../../run/run.js';
import { BLUE, extentOf, GREY, type Panel, type Range, VERMILION } from '../figure.js';
import type { Unit } from './labels.js';

const POINTS = 1500;

/** `visited` is the range of radii that the body reaches. */
export function potentialView(
  { level, at: potential }: NonNullable<Scenery['potential']>,
  visited: Range,
  unit: Unit,
): Panel {
  const [inner, outer] = [visited[0] > 40 ? visited[0] / 1.6 : 2.0005, Math.max(2.5 * visited[1], 30)];
  const radii = Array.from({ length: POINTS }, (_, i) => inner * (outer / inner) ** (i / (POINTS - 1)));
  const values = radii.map(potential);
  const turning = radii.flatMap((r, i) =>
    (values[i] - level) * (values[i + 1] - level) <= 0 ? [findRoot((x) => potential(x) - level, r, radii[i + 1])] : [],
  );
  // A circular orbit touches the potential without crossing it.
  if (visited[1] / visited[0] < 1.01) turning.push(visited[0]);

  // Frame the well, the barrier and the level, not the fall to zero at the horizon.
  const bends = values.filter((value, i) => (value - values[i - 1]) * (values[i + 1] - value) < 0);
  const [low, high] = extentOf([...bends, level, values[POINTS - 1], ...(bends.length ? [] : [potential(3)])]);
  const top = Math.min(high, Math.max(level + 4 * (level - low), values[POINTS - 1], 0));
  const shift = Math.abs(low) < 1e-3 && Math.abs(top) < 1e-3 ? 0 : 1;
  const range: Range = [shift + low - 0.3 * (top - low), shift + top + 0.15 * (top - low)];
  const inUnit = (list: number[]): number[] => list.map((r) => r * unit.factor);
  return {
    title: 'Effective potential',
    x: { symbol: 'r', unit: unit.name, logarithmic: true, range: [inner * unit.factor, outer * unit.factor] },
    y: { symbol: shift ? 'E' : 'E − μ', unit: 'μ', range },
    curves: [
      { x: inUnit(radii), y: values.map((value) => value + shift), style: 'line', colour: BLUE, label: 'potential' },
      { x: inUnit([inner, outer]), y: [level + shift, level + shift], style: 'dashed', colour: GREY, label: 'energy' },
      { x: inUnit([...visited]), y: [level + shift, level + shift], style: 'line', colour: VERMILION, label: 'orbit' },
      {
        x: inUnit(turning),
        y: turning.map(() => level + shift),
        style: 'markers',
        colour: VERMILION,
        label: turning.length ? 'turning points' : undefined,
      },
    ],
  };
}
