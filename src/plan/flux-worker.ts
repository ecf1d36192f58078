import { KERR_MULTIPOLES } from '../radiation/kerr/solver.js';
import { SCHWARZSCHILD_MULTIPOLES } from '../radiation/schwarzschild/solver.js';
import { serveTasks } from '../threads/tasks.js';

serveTasks([SCHWARZSCHILD_MULTIPOLES, KERR_MULTIPOLES]);
