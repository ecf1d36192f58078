// An inspiral as a motion: its path and its columns.
import { brief } from '../../errors.js';
import { CARTESIAN_COLUMNS, VELOCITY_COLUMNS } from '../../particle/state.js';
import { source } from '../../run/columns.js';
import type { Catalogue, Motion, Schedule, Source } from '../../run/run.js';
import { CHARTS } from '../../schwarzschild/charts/index.js';
import type { FromCanonical } from '../../schwarzschild/charts/state.js';
import { schwarzschildMotion } from '../../schwarzschild/motion.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { falseTurnWarning } from '../../schwarzschild/orbit/validity.js';
import type { Start } from '../../schwarzschild/paths/start.js';
import { wobblesOverPoles } from '../../schwarzschild/paths/start.js';
import { cartesianOf } from '../../schwarzschild/system/body.js';
import { INVARIANT_COLUMNS, invariantsOf } from '../../schwarzschild/system/invariants.js';
import { velocityOf } from '../../schwarzschild/system/velocity.js';
import { InspiralStrain } from '../waveform/inspiral-strain.js';
import { ELEMENT_COLUMNS, type Observer, STRAIN_COLUMNS } from '../waveform/steady-strain.js';
import { Evolution } from './evolution.js';
import { type InspiralMoment, InspiralPath } from './path.js';
import { ENERGY, J_BY_E2, L_TOTAL, OMEGA_ELL, OMEGA_R, OMEGA_VARPI, P } from './segment.js';

export const SHIFT_COLUMNS = ['dPhi_r_dS', 'dPhi_ell_dS'];

type InspiralSource = Source<InspiralMoment>;

const elements: InspiralSource = source(ELEMENT_COLUMNS, (moment) => {
  const e = moment.place.segment.eAt(moment.place.x);
  const [p, E, L, actionByE2, ...Omega] = [P, ENERGY, L_TOTAL, J_BY_E2, OMEGA_R, OMEGA_ELL, OMEGA_VARPI].map((each) =>
    moment.at(each),
  );
  return [p, e, E, L, actionByE2 * e * e, ...Omega, moment.PhiR, moment.PhiEll, moment.PhiVarpi];
});

export function checkedSlopes(evolution: Evolution, warn: Schedule['warn']): ReturnType<Evolution['phaseSlopes']> {
  const slopes = evolution.phaseSlopes();
  if (slopes.noise > 1e-3)
    warn(
      `on so wide an orbit, rounding may put the spin's part of the phases off by ${brief(slopes.noise, 1)} of itself`,
    );
  return slopes;
}

export class InspiralMotion implements Motion<InspiralMoment> {
  readonly endsByItself = true;
  readonly course: Motion['course'];
  readonly scenery: Motion['scenery'];
  readonly outline: Motion['outline'];
  readonly forwards: Evolution;
  private readonly backwards: Evolution;
  private readonly strains = new Map<Evolution, InspiralStrain>();

  constructor(
    private readonly start: Start & { readonly orbit: TurningOrbit },
    q: number,
    stopGap: number,
    private readonly observerOf: () => Observer,
  ) {
    ({
      course: this.course,
      scenery: this.scenery,
      outline: this.outline,
    } = schwarzschildMotion({ start, model: undefined, solver: 'series', tolerance: 0 }));
    this.forwards = new Evolution(start.orbit, q, stopGap);
    this.backwards = new Evolution(start.orbit, q, undefined);
  }

  evolutionOf(duration: number): Evolution {
    return duration < 0 ? this.backwards : this.forwards;
  }

  private strainOf(duration: number): InspiralStrain {
    const evolution = this.evolutionOf(duration);
    const { view, tolerance } = this.observerOf();
    const strain = this.strains.get(evolution) ?? new InspiralStrain(evolution, view, tolerance);
    this.strains.set(evolution, strain);
    return strain;
  }

  /** Among the modes that the strain keeps in a run of this length. */
  highestFrequency(duration: number): number {
    return this.strainOf(duration).highestFrequencyUntil(duration);
  }

  pathOf({ duration, warn }: Schedule): InspiralPath {
    return new InspiralPath(this.start, this.evolutionOf(duration), warn);
  }

  catalogueOf({ duration, warn }: Schedule): Catalogue<InspiralMoment> {
    const { start } = this;
    const ofState = (
      columns: readonly string[],
      write: (state: FromCanonical) => ArrayLike<number>,
    ): InspiralSource => ({
      columns,
      prepare() {
        const falseTurn = falseTurnWarning(start.orbit, start.point.integrals.Sperp);
        if (falseTurn) warn(falseTurn);
        if (columns.includes('phi') && wobblesOverPoles(start))
          warn('so near the poles, phi of an inspiral may jump by whole turns');
        return { write: (moment) => write(moment.state) };
      },
    });
    const strain: InspiralSource = {
      columns: STRAIN_COLUMNS,
      prepare: () => {
        const [waves, out] = [this.strainOf(duration), new Float64Array(2)];
        this.observerOf().checkSampling?.(() => this.highestFrequency(duration));
        return {
          write(moment) {
            const { PhiR, PhiEll } = moment;
            moment.checkPhase(PhiEll);
            waves.write(moment.place, PhiR, PhiEll, out);
            return out;
          },
        };
      },
    };
    const shifts: InspiralSource = {
      columns: SHIFT_COLUMNS,
      prepare: () => {
        const slopes = checkedSlopes(this.evolutionOf(duration), warn);
        return { write: (moment) => slopes.at(moment.place) };
      },
    };
    const groups = {
      elements,
      strain,
      spacetime: ofState(CHARTS.spacetime.columns, CHARTS.spacetime.write),
      cartesian: ofState(CARTESIAN_COLUMNS, (state) => cartesianOf(state.spacetime())),
      velocity: ofState(VELOCITY_COLUMNS, (state) => velocityOf(state.point, state.H)),
      canonical: ofState(CHARTS.canonical.columns, CHARTS.canonical.write),
      invariants: ofState(INVARIANT_COLUMNS, (state) => invariantsOf(state.spacetime())),
    };
    return { groups, others: [shifts] };
  }
}
