// The errors of a source's parameters, pair by pair.
import type { Config } from '../../config/config.js';
import { InputError } from '../../errors.js';
import type { Context } from '../../plan/context.js';
import { fisherOf } from '../../plan/measurement/fisher.js';
import { BLUE, CELL_SIGMAS, CONTOURS, type Corner, type Curve, ellipseOf, type Panel } from '../figure.js';
import { axisFor, typeset } from './labels.js';

const SYMBOLS: Record<string, string> = {
  central_mass: 'M',
  body_mass: 'μ',
  mu: 'μ',
  mass_ratio: 'q',
  distance: 'D',
  dist: 'D',
  chi: 'χ',
  qS: 'θ_{S}',
  phiS: 'φ_{S}',
  qK: 'θ_{K}',
  phiK: 'φ_{K}',
  Phi_phi0: 'Φ_{φ0}',
  Phi_theta0: 'Φ_{θ0}',
  Phi_r0: 'Φ_{r0}',
  time_to_plunge: 't_{plunge}',
  e_end: 'e_{end}',
  extra_flux: 'A',
};

const symbolOf = (name: string): string => SYMBOLS[name] ?? axisFor(name).symbol.replace(/^([a-zY])(\d)$/, '$1_{$2}');
const shortUnit = (unit: string): string => unit.replace(/^(solar masses|Msun)$/, 'M☉').replace('radians', 'rad');

/** The panel has the first pair, for where there is no room for all. */
export function cornerView(config: Config, context: Context): { corner: Corner; panels: Panel[] } {
  const {
    parameters: names,
    value,
    sigma,
    bias,
    unit,
    covariance,
    snr,
    sigma_chi,
    sky_area,
  } = fisherOf(config, context);
  const fixed = [...names.keys()].filter((k) => sigma[names[k]]);
  if (fixed.length === 0) throw new InputError('the signal fixes none of the parameters; give a prior', 'parameters');
  const parameters = fixed.map((k) => ({
    symbol: symbolOf(names[k]),
    unit: shortUnit(unit[names[k]]),
    sigma: sigma[names[k]] ?? 0,
    // The template's χ is 0.
    bias: bias[names[k]] ?? -value[names[k]],
  }));
  const correlations = fixed.map((i, row) =>
    fixed.map((k, column) => (covariance[i][k] ?? 0) / parameters[row].sigma / parameters[column].sigma),
  );
  const largestBias = Math.max(...parameters.map((each) => Math.abs(each.bias / each.sigma)));
  const notes = [
    `Signal to noise ${typeset(snr, 3)}`,
    sky_area ? `Sky area ${typeset(sky_area, 2)} deg²` : '',
    sigma_chi ? `Error of χ, if it is free: ${typeset(sigma_chi, 2)}` : '',
    'The ellipses hold 68% and 95%',
    largestBias > 0 ? 'Orange: the best fit with χ = 0' : '',
    largestBias >= CELL_SIGMAS ? `It lies up to ${typeset(largestBias, 2)}σ away, out of view` : '',
  ].filter(Boolean);
  const second = Math.min(1, fixed.length - 1);
  const [x, y] = [0, second].map((k) => ({ ...parameters[k], symbol: `Δ${parameters[k].symbol}` }));
  const curves = CONTOURS.map((radius): Curve => {
    const points = ellipseOf(correlations[second][0], radius);
    return { x: points.map(([u]) => u * x.sigma), y: points.map(([, v]) => v * y.sigma), style: 'line', colour: BLUE };
  });
  return {
    corner: { parameters, correlations, notes },
    panels: [{ title: 'The first pair; -o corner.png has all', x, y, curves }],
  };
}
