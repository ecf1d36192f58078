// One state of the body, which each chart reads in the form that suits it. A form is worked out only
// when asked for, and never by way of an approximate map where an exact one will do.
import type { Warn } from '../../errors.js';
import { SPACETIME_COLUMNS } from '../../particle/state.js';
import { type Body, bodyOf, spacetimeOf } from '../system/body.js';
import { Hamiltonian } from '../system/hamiltonian.js';
import { andoyerOf, type Branch } from '../system/invariable-plane.js';
import type { CanonicalState } from '../system/phase-space.js';
import { reduce } from '../system/reduction.js';
import { toSpacetime } from '../system/to-spacetime.js';

export interface State {
  readonly branch: Branch;
  canonical(): CanonicalState;
  /** The spacetime columns. */
  spacetime(): ArrayLike<number>;
  body(): Body;
}

export interface Chart {
  readonly name: string;
  readonly columns: readonly string[];
  /** Whether it holds only at linear order in the spin, and for a unit mass. */
  readonly linear: boolean;
  write(state: State): ArrayLike<number>;
  read(values: number[], warn?: Warn): State;
}

/** A state known in canonical coordinates. A solver moves it by changing `point` and calling `moved`. */
export class FromCanonical implements State {
  readonly H: Hamiltonian;
  readonly branch: Branch;
  private readonly row = new Float64Array(SPACETIME_COLUMNS.length);
  private mapped = false;

  constructor(readonly point: CanonicalState) {
    this.H = new Hamiltonian(point.integrals.constants);
    this.branch = point.integrals.plane;
  }

  moved(): void {
    this.mapped = false;
  }

  canonical(): CanonicalState {
    return this.point;
  }

  spacetime(): Float64Array {
    if (!this.mapped) toSpacetime(this.point, this.H, this.row);
    this.mapped = true;
    return this.row;
  }

  body(): Body {
    return bodyOf(this.spacetime());
  }
}

/** A state known in spacetime. */
export class FromBody implements State {
  private reduced: CanonicalState | undefined;

  constructor(
    private readonly given: Body,
    readonly branch: Branch = { node: 0 },
    private row?: ArrayLike<number>,
  ) {}

  canonical(): CanonicalState {
    this.reduced ??= reduce(andoyerOf(this.given, this.branch));
    return this.reduced;
  }

  spacetime(): ArrayLike<number> {
    this.row ??= spacetimeOf(this.given);
    return this.row;
  }

  body(): Body {
    return this.given;
  }
}
