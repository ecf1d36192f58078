// The paper's system, as the plan sees it.

import { validityWarning } from '../../particle/validity.js';
import { steadySchwarzschildOrbit } from '../../radiation/schwarzschild/inspiral.js';
import { MODELS } from '../../schwarzschild/models/index.js';
import { sceneryAt, schwarzschildMotion } from '../../schwarzschild/motion.js';
import { reportKeys, reportOf } from '../../schwarzschild/orbit/report.js';
import { invalidity } from '../../schwarzschild/orbit/validity.js';
import { cartesianOf } from '../../schwarzschild/system/body.js';
import { compareModels } from '../../schwarzschild/verify.js';
import { withWaves } from '../observer.js';
import type { Spacetime } from '../spacetime.js';
import { orbitOf } from './orbit.js';
import { solvingOf } from './solving.js';

export const schwarzschild: Spacetime = {
  describe(config, shifts) {
    const warnings: string[] = [];
    const { orbit, integrals } = orbitOf(config, (warning) => warnings.push(warning));
    if (orbit.kind !== 'plunge' && orbit.onSeparatrix) throw orbit.onSeparatrix();
    const invalid = invalidity(orbit, integrals.Sperp);
    if (invalid) warnings.push(validityWarning(invalid));
    return { report: reportOf(orbit, integrals, { shifts, centralMass: config.central_mass }), warnings };
  },
  runOf(config, warn) {
    const { solving, schedule, closingWarning } = solvingOf(config, warn);
    const motion = schwarzschildMotion(solving, closingWarning);
    return withWaves(config, { ...schedule, motion }, () => steadySchwarzschildOrbit(solving.start));
  },
  compareModels(config, warn) {
    const { solving, schedule } = solvingOf({ ...config, model: 'canonical' }, warn);
    return compareModels({ ...schedule, ...solving }, MODELS);
  },
  reportKeys,
  cartesianOf,
  sceneryAt,
};
