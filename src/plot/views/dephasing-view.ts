// How the phases of two sources part.
import type { Config } from '../../config/config.js';
import type { Context } from '../../plan/context.js';
import { dephasingOf } from '../../plan/measurement/dephasing.js';
import { BLUE, type Curve, extentOf, GREEN, GREY, type Panel, scaled, VERMILION } from '../figure.js';
import { timeUnit } from './labels.js';

export function dephasingView(config: Config, context: Context): Panel {
  const { t, r, theta, phi, resonances, hasPolar } = dephasingOf(config, context);
  const { name, factor } = timeUnit(config.central_mass, Math.abs(t[t.length - 1] - t[0]));
  const lineOf = (y: number[], colour: string, label: string): Curve => ({
    x: scaled(t, factor),
    y,
    style: 'line',
    colour,
    label,
  });
  const curves = [
    lineOf(r, VERMILION, 'radial'),
    ...(hasPolar ? [lineOf(theta, GREEN, 'polar')] : []),
    lineOf(phi, BLUE, 'azimuthal'),
  ];
  const y = extentOf(...curves.map((curve) => curve.y));
  const marks = resonances.map(
    (at): Curve => ({ x: [at * factor, at * factor], y, style: 'dashed', colour: GREY, label: 'resonance' }),
  );
  return {
    title: `The phases less those of ${config.versus === undefined ? 'a body without spin' : 'the second source'}${config.maximise ? ', at its best' : ''}`,
    x: { symbol: 't', unit: name },
    y: { symbol: 'ΔΦ', unit: 'rad' },
    curves: [...curves, ...marks],
    isWide: true,
  };
}
