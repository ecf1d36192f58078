import { amplitudeSolverBy } from '../waveform/amplitudes.js';
import { secondaryWith } from './secondary.js';
import { ReggeWheelerSolver } from './solver.js';

export const SCHWARZSCHILD_AMPLITUDES = amplitudeSolverBy(
  'schwarzschild',
  ({ s }, orbit) => new ReggeWheelerSolver(secondaryWith(s).orbitAt(orbit)),
);
