// All the tasks that threads may run. The cache's stamp is a digest of the code that this file reaches.
import { KERR_RATES } from '../radiation/kerr/inspiral/adiabatic-rates.js';
import { KERR_AMPLITUDES } from '../radiation/kerr/inspiral/amplitudes.js';
import { KERR_RESONANT_RATES } from '../radiation/kerr/inspiral/resonant-rates.js';
import { KERR_MULTIPOLES } from '../radiation/kerr/solver.js';
import { SCHWARZSCHILD_AMPLITUDES } from '../radiation/schwarzschild/amplitudes.js';
import { SCHWARZSCHILD_MULTIPOLES } from '../radiation/schwarzschild/solver.js';

export const CACHED_TASKS = [
  KERR_RATES.path,
  KERR_RATES.fine,
  KERR_RESONANT_RATES,
  ...[KERR_AMPLITUDES, SCHWARZSCHILD_AMPLITUDES].flatMap(({ selection, samples }) => [selection, samples]),
];

export const OTHER_TASKS = [SCHWARZSCHILD_MULTIPOLES, KERR_MULTIPOLES, KERR_RATES.rough];
