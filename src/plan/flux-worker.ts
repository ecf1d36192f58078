import { KERR_DRIFT } from '../radiation/kerr/inspiral/adiabatic-rates.js';
import { KERR_RADIATOR } from '../radiation/kerr/inspiral/setting.js';
import { KERR_MULTIPOLES } from '../radiation/kerr/solver.js';
import { SCHWARZSCHILD_RADIATOR } from '../radiation/schwarzschild/inspiral.js';
import { SCHWARZSCHILD_MULTIPOLES } from '../radiation/schwarzschild/solver.js';
import { serveTasks } from '../threads/tasks.js';

serveTasks([
  SCHWARZSCHILD_MULTIPOLES,
  SCHWARZSCHILD_RADIATOR,
  KERR_MULTIPOLES,
  KERR_DRIFT.fine,
  KERR_DRIFT.rough,
  KERR_RADIATOR,
]);
