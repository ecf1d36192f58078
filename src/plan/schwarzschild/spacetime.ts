// The paper's system, as the plan sees it.

import { validityWarning } from '../../particle/validity.js';
import { steadyGroups } from '../../radiation/schwarzschild/steady-columns.js';
import type { Catalogue, Schedule } from '../../run/run.js';
import { MODELS } from '../../schwarzschild/models/index.js';
import { sceneryAt, schwarzschildMotion } from '../../schwarzschild/motion.js';
import { reportKeys, reportOf } from '../../schwarzschild/orbit/report.js';
import { invalidity } from '../../schwarzschild/orbit/validity.js';
import type { SchwarzschildMoment } from '../../schwarzschild/paths/start.js';
import { cartesianOf } from '../../schwarzschild/system/body.js';
import { planeAxes } from '../../schwarzschild/system/invariable-plane.js';
import { compareModels } from '../../schwarzschild/verify.js';
import { observerOf } from '../observer.js';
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
    const spacing = schedule.clock === 'mino' ? undefined : config.step;
    const waves = steadyGroups(solving.start, () =>
      observerOf(config, planeAxes(solving.start.point.integrals.plane), warn, spacing),
    );
    const catalogueOf = (part: Schedule): Catalogue<SchwarzschildMoment> => {
      const own = motion.catalogueOf(part);
      return { ...own, groups: { ...own.groups, ...waves } };
    };
    return { ...schedule, motion: { ...motion, catalogueOf } };
  },
  compareModels(config, warn) {
    const { solving, schedule } = solvingOf({ ...config, model: 'canonical' }, warn);
    return compareModels({ ...schedule, ...solving }, MODELS);
  },
  reportKeys,
  cartesianOf,
  sceneryAt,
};
