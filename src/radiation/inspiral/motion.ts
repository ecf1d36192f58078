// An inspiral as a motion: its path and its columns.
import { brief, type Warn } from '../../errors.js';
import { source } from '../../run/columns.js';
import type { Catalogue, Motion, Schedule, Source } from '../../run/run.js';
import type { ModeSolver } from '../flux/mode-solver.js';
import { InspiralStrain } from '../waveform/inspiral-strain.js';
import { type Observer, STRAIN_COLUMNS } from '../waveform/observer.js';
import { Evolution } from './evolution.js';
import type { Elements, FluxModel } from './flux-model.js';
import { type InspiralMoment, InspiralPath, type Placement } from './path.js';

export const ELEMENT_COLUMNS = 'p e E L J_r Omega_r Omega_ell Omega_varpi Phi_r Phi_ell Phi_varpi'.split(' ');
export const SHIFT_COLUMNS = ['dPhi_r_dS', 'dPhi_ell_dS'];

/** All that a spacetime supplies for one inspiral. */
export interface InspiralSetting<State> {
  readonly model: FluxModel;
  readonly placement: Placement<State>;
  /** That of the first orbit, if it did not shrink. */
  readonly motion: Pick<Motion, 'course' | 'scenery' | 'outline'>;
  solverOf(orbit: Elements): ModeSolver;
  /** The groups of columns that give the body's state. */
  groupsOf(warn: Warn): Record<string, Source<InspiralMoment<State>>>;
}

const elements: Source<InspiralMoment> = source(ELEMENT_COLUMNS, (moment) => {
  const e = moment.place.segment.eAt(moment.place.x);
  const [p, E, L, actionByE2, ...Omega] = (['p', 'E', 'L', 'JByE2', 'OmegaR', 'OmegaEll', 'OmegaVarpi'] as const).map(
    (each) => moment.at(each),
  );
  return [p, e, E, L, actionByE2 * e * e, ...Omega, moment.PhiR, moment.PhiEll, moment.PhiVarpi];
});

export function checkedSlopes(evolution: Evolution, warn: Warn): ReturnType<Evolution['phaseSlopes']> {
  const { noise } = evolution.model.spinStep;
  if (noise > 1e-3)
    warn(`on so wide an orbit, rounding may put the spin's part of the phases off by ${brief(noise, 1)} of itself`);
  return evolution.phaseSlopes();
}

export class InspiralMotion<State = unknown> implements Motion<InspiralMoment<State>> {
  readonly endsByItself = true;
  readonly course: Motion['course'];
  readonly scenery: Motion['scenery'];
  readonly outline: Motion['outline'];
  readonly forwards: Evolution;
  private readonly backwards: Evolution;
  private readonly strains = new Map<Evolution, InspiralStrain>();

  constructor(
    private readonly setting: InspiralSetting<State>,
    stopGap: number,
    private readonly observerOf: () => Observer,
  ) {
    ({ course: this.course, scenery: this.scenery, outline: this.outline } = setting.motion);
    this.forwards = new Evolution(setting.model, stopGap);
    this.backwards = new Evolution(setting.model, undefined);
  }

  evolutionOf(duration: number): Evolution {
    return duration < 0 ? this.backwards : this.forwards;
  }

  private strainOf(duration: number): InspiralStrain {
    const evolution = this.evolutionOf(duration);
    const { view, tolerance } = this.observerOf();
    const strain = this.strains.get(evolution) ?? new InspiralStrain(evolution, this.setting.solverOf, view, tolerance);
    this.strains.set(evolution, strain);
    return strain;
  }

  /** Among the modes that the strain keeps in a run of this length. */
  highestFrequency(duration: number): number {
    return this.strainOf(duration).highestFrequencyUntil(duration);
  }

  pathOf({ duration, warn }: Schedule): InspiralPath<State> {
    return new InspiralPath(this.setting.placement, this.evolutionOf(duration), warn);
  }

  catalogueOf({ duration, warn }: Schedule): Catalogue<InspiralMoment<State>> {
    const strain: Source<InspiralMoment<State>> = {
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
    const shifts: Source<InspiralMoment> = {
      columns: SHIFT_COLUMNS,
      prepare: () => {
        const slopesAt = checkedSlopes(this.evolutionOf(duration), warn);
        return { write: (moment) => slopesAt(moment.place) };
      },
    };
    return { groups: { elements, strain, ...this.setting.groupsOf(warn) }, others: [shifts] };
  }
}
