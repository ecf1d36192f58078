// A rotating hole, as the plan sees it.

import { type Config, MODEL_NAMES } from '../../config/config.js';
import { InputError, type Warn } from '../../errors.js';
import { kerrCartesian, precessingSpin } from '../../kerr/frame.js';
import { type KerrSolving, kerrBounds, kerrMotion, kerrScenery } from '../../kerr/motion.js';
import { kerrInvalidity, kerrKeys, kerrReport } from '../../kerr/orbit/report.js';
import { compareWithMpd } from '../../kerr/verify.js';
import { validityWarning } from '../../particle/validity.js';
import { steadyKerrOrbit } from '../../radiation/kerr/inspiral/setting.js';
import { accuracyOf, type Method } from '../../run/accuracy.js';
import type { Schedule } from '../../run/run.js';
import { withWaves } from '../observer.js';
import { closingWarningOf, scheduleOf } from '../schedule.js';
import type { Spacetime } from '../spacetime.js';
import { checkHole, refuseSphericalKeys } from './orbit.js';
import { kerrStartOf, placedOrbitOf } from './start.js';

const SPHERICAL = 'rests on spherical symmetry, which a rotating hole lacks';

function solvingOf(
  config: Config,
  a: number,
  warn: Warn,
): { solving: KerrSolving; schedule: Schedule; closingWarning?: string } {
  refuseSphericalKeys(config);
  const { model = 'canonical', solver: asked = 'auto' } = config;
  if (model !== 'canonical' && model !== 'mpd' && model !== 'mpd-linear') {
    throw new InputError(`model ${model} ${SPHERICAL}; use canonical, mpd or mpd-linear`, 'model');
  }
  const start = kerrStartOf(config, a, model === 'canonical', warn);
  const { orbit, Sperp, point } = start;
  const bounds = kerrBounds(start, model);
  const schedule = scheduleOf(config, bounds, warn);
  const isTabled =
    (orbit.kind === 'bound' || orbit.kind === 'circular') && !orbit.onSeparatrix && model === 'canonical';
  if (asked === 'series' && !isTabled) {
    throw new InputError(
      'solver: series needs a bound or spherical orbit of the canonical model; use solver: ode or auto',
      'solver',
    );
  }
  // The body's r moves with both periods, so a stop is looked for step by step. A short arc keeps more digits so, too.
  const isShort =
    start.anomaly.sin !== 0 && Math.abs(schedule.duration) < 1e-3 * (bounds.periodOn(schedule.clock) ?? 0);
  const solver =
    isTabled && asked !== 'ode' && schedule.stopRadius === undefined && !(asked === 'auto' && isShort)
      ? 'series'
      : 'ode';

  const reason = model === 'mpd' ? undefined : kerrInvalidity(orbit, Sperp);
  const leavesHorizon =
    point.U * schedule.duration > 0 && Math.abs(point.r - bounds.r) > 0.1 * (bounds.r - bounds.horizon);
  if (reason) warn(validityWarning(reason));
  else if (leavesHorizon && model === 'canonical' && orbit.kind === 'plunge')
    warn(validityWarning('the body starts outwards closer to the horizon than its spin displaces it'));

  const method: Method = model !== 'canonical' ? 'model' : solver === 'series' ? 'series' : 'held';
  const geodesic = orbit.kind === 'plunge' ? undefined : orbit.geodesic;
  const accuracy = accuracyOf(
    { kind: orbit.kind, shape: geodesic, fromPeriapsis: start.anomaly.sin === 0 },
    method,
    config.tolerance,
  );
  return {
    solving: { start, model, solver, tolerance: accuracy.tolerance },
    schedule,
    closingWarning: closingWarningOf(accuracy, bounds, schedule),
  };
}

export const kerr = (a: number): Spacetime => ({
  describe(config, shifts) {
    refuseSphericalKeys(config);
    const warnings: string[] = [];
    const { orbit, Sperp } = placedOrbitOf(config, a, true, (warning) => warnings.push(warning));
    if (orbit.onSeparatrix && orbit.kind !== 'plunge') throw orbit.onSeparatrix();
    const invalid = kerrInvalidity(orbit, Sperp);
    if (invalid) warnings.push(validityWarning(invalid));
    return { report: kerrReport(orbit, Sperp, { shifts, centralMass: config.central_mass }), warnings };
  },
  runOf(config, warn) {
    const { solving, schedule, closingWarning } = solvingOf(config, a, warn);
    return withWaves(config, { ...schedule, motion: kerrMotion(solving, closingWarning) }, () => {
      checkHole(a);
      return steadyKerrOrbit(solving.start);
    });
  },
  compareModels(config, warn) {
    const { solving, schedule } = solvingOf({ ...config, model: 'canonical' }, a, warn);
    const others = MODEL_NAMES.filter((model) => !/^(canonical|mpd)/.test(model));
    return [...compareWithMpd(solving, schedule), ...others.map((model) => ({ model, skipped: `it ${SPHERICAL}` }))];
  },
  reportKeys: kerrKeys,
  cartesianOf: (row) => kerrCartesian(a, row),
  precessingSpinOf: (row) => precessingSpin(a, row),
  sceneryAt: (row) => kerrScenery(a, row?.[7]),
});
