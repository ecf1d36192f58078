import { KERR_RATES } from '../radiation/kerr/inspiral/adiabatic-rates.js';
import { KERR_AMPLITUDES } from '../radiation/kerr/inspiral/setting.js';
import { KERR_MULTIPOLES } from '../radiation/kerr/solver.js';
import { SCHWARZSCHILD_AMPLITUDES } from '../radiation/schwarzschild/inspiral.js';
import { SCHWARZSCHILD_MULTIPOLES } from '../radiation/schwarzschild/solver.js';
import { serveTasks } from '../threads/tasks.js';

serveTasks([
  SCHWARZSCHILD_MULTIPOLES,
  SCHWARZSCHILD_AMPLITUDES,
  KERR_MULTIPOLES,
  KERR_RATES.fine,
  KERR_RATES.rough,
  KERR_AMPLITUDES,
]);
