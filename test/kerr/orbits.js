// Random orbits around a rotating hole.
import fc from 'fast-check';
import { separatrix } from '../../src/index.ts';
import { between, edgeEccentricities, logBetween } from '../helpers.js';

export const eitherSign = (size) => fc.tuple(fc.constantFrom(1, -1), size).map(([sign, value]) => sign * value);

const withClearance = ({ clearance, ...rest }) => ({
  p: separatrix(rest.e, rest.S_parallel, { a: rest.a, x: rest.x }).p + clearance,
  ...rest,
});

/** Bound, inclined, with an oblique spin, and clear of the separatrix and the poles. */
export const kerrOrbits = fc
  .record({
    a: eitherSign(between(0.1, 0.95)),
    clearance: between(1.5, 12),
    e: between(0.05, 0.7),
    x: eitherSign(between(0.3, 0.95)),
    S_parallel: eitherSign(between(0.002, 0.005)),
    S_perp: between(0.002, 0.005),
    ell0: between(-3, 3),
    varpi0: between(-3, 3),
    node: between(-3, 3),
  })
  .map(withClearance);

export const edgeHoles = eitherSign(
  fc.oneof(
    between(0.01, 0.99),
    logBetween(1e-12, 0.1),
    logBetween(1e-6, 0.1).map((slack) => 1 - slack),
  ),
);

const edgeSpin = fc.oneof(fc.constant(0), logBetween(1e-9, 0.01));

/** Bound orbits that crowd at the edges: polar, equatorial, spherical, wide, and next to the separatrix. */
export const edgeKerrOrbits = fc
  .record({
    a: edgeHoles,
    clearance: logBetween(1e-3, 1e8),
    e: fc.oneof(fc.constant(0), edgeEccentricities),
    x: eitherSign(
      fc.oneof(
        fc.constantFrom(0, 1),
        between(0, 1),
        logBetween(1e-12, 0.1),
        logBetween(1e-14, 0.1).map((slack) => 1 - slack),
      ),
    ),
    S_parallel: eitherSign(edgeSpin),
    S_perp: edgeSpin,
  })
  .map(withClearance);

/** Orbits of every kind, by their constants. Some sets have no orbit. */
export const edgeKerrConstants = fc.record({
  a: edgeHoles,
  E: fc.oneof(fc.constant(1), between(0.7, 1.5), logBetween(1.001, 100)),
  L_z: fc.oneof(fc.constant(0), between(-8, 8)),
  carter: fc.oneof(fc.constant(0), between(-0.5, 1), between(0, 50)),
  S_parallel: eitherSign(edgeSpin),
  S_perp: edgeSpin,
});
