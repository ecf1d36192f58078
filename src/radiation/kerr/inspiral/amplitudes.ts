import { amplitudeSolverBy } from '../../waveform/amplitudes.js';
import { TeukolskySolver } from '../solver.js';
import { KerrSecondary } from './secondary.js';

export const KERR_AMPLITUDES = amplitudeSolverBy(
  'kerr',
  ({ a, s }, orbit) => new TeukolskySolver(new KerrSecondary(a, s).orbitAt(orbit)),
);
