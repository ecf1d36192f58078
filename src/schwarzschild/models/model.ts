// What a model gives: a flow in its own variables, and the way back to the body.
import { InputError } from '../../errors.js';
import type { OdeSystem } from '../../numerics/ode.js';
import type { Body } from '../system/body.js';
import type { Branch } from '../system/invariable-plane.js';

/** The first state of a run, with the sizes that set a model's error scales and tell where it is singular. */
export interface Launch {
  readonly body: Body;
  readonly branch: Branch;
  /** S_parallel */
  readonly s: number;
  readonly Snorm: number;
  /** A typical speed, and the time in which the orbit turns by a radian. */
  readonly speed: number;
  readonly time: number;
}

/** One formulation's equations in its own variables, by proper time. The first two are t and r. */
export interface ModelFlow extends OdeSystem {
  body(y: number[]): Body;
  /** What its Hamiltonian, or −μ²/2, is at y: the solver's error shows as a drift in it. */
  hamiltonian(y: number[]): number;
  /** Why the equations end at y, if they are about to. */
  breakdown?(y: number[]): string | undefined;
}

/** Throws an InputError where its variables are singular. */
export type Model = (launch: Launch) => ModelFlow;

export function singularModel(model: string, reason: string): InputError {
  return new InputError(`the variables of model ${model} are singular here: ${reason}. Use model: mpd`, 'model');
}

/** Without S_parallel the spin passes through the radius and the velocity, where its angles have no value. */
export function requireSpinAngles(model: string, { s, Snorm }: Launch): void {
  if (Snorm === 0) throw singularModel(model, 'there is no spin');
  if (Math.abs(s) < 1e-3 * Snorm) throw singularModel(model, 'there is no S_parallel, or next to none');
}

export function requireOrbitalPlane(model: string, L: number, { Snorm }: Launch): void {
  if (L <= Snorm) throw singularModel(model, 'the orbit is radial or almost so (L is not above the spin)');
}
