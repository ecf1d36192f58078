// An inspiral as a motion: its path and its columns.
import { brief, type Warn } from '../../errors.js';
import { single, source } from '../../run/columns.js';
import type { ColumnSet, Motion, Schedule, Source } from '../../run/run.js';
import type { Inspiral } from '../inspiral/flux-model.js';
import { spinStepOf, Track } from '../inspiral/track.js';
import type { AmplitudeSolver } from '../waveform/amplitudes.js';
import { type Observer, STRAIN_COLUMNS } from '../waveform/observer.js';
import { Signal } from '../waveform/signal.js';
import { ELEMENTS, elementColumnsOf } from './element-columns.js';
import { type InspiralMoment, InspiralPath, type Placement } from './inspiral-path.js';

export const shiftColumnsOf = (a: number): string[] =>
  a === 0 ? ['dPhi_r_dS', 'dPhi_ell_dS'] : ['dPhi_r_dS', 'dPhi_theta_dS', 'dPhi_phi_dS'];

const changedSenseWarning = (sense: number): string =>
  'x has changed its sign, and Phi_phi and Omega_phi keep the sense of the start. To go on from such a row, ' +
  `give Phi_node0 = Phi_phi ${sense > 0 ? '−' : '+'} Phi_theta, and no Phi_phi0`;

const SILENCE = new Float64Array(2);

/** All that a spacetime supplies for one inspiral. */
export interface InspiralSetting<State> {
  readonly a: number;
  readonly inspiral: Inspiral;
  readonly placement: Placement<State>;
  /** That of the first orbit, if it did not shrink. */
  readonly motion: Pick<Motion, 'bounds' | 'scenery' | 'outline'>;
  readonly amplitudeSolver: AmplitudeSolver;
  /** The groups of columns that give the body's state. */
  groupsOf(warn: Warn): Record<string, Source<InspiralMoment<State>>>;
}

export function checkedSlopes(track: Track, warn: Warn): ReturnType<Track['phaseSlopes']> {
  const { noise } = spinStepOf(track.inspiral);
  if (noise > 1e-3)
    warn(`on so wide an orbit, rounding may put the spin's part of the phases off by ${brief(noise, 1)} of itself`);
  return track.phaseSlopes();
}

export class InspiralMotion<State = unknown> implements Motion<InspiralMoment<State>> {
  readonly endsByItself = true;
  readonly bounds: Motion['bounds'];
  readonly scenery: Motion['scenery'];
  readonly outline: Motion['outline'];
  readonly forwards: Track;
  private readonly backwards: Track;
  private readonly strains = new Map<Track, Signal>();

  /** `checkStart` throws if no run can go that way. */
  constructor(
    readonly setting: InspiralSetting<State>,
    stopGap: number,
    private readonly observerOf: () => Observer,
    private readonly checkStart: (isForwards: boolean) => void,
  ) {
    ({ bounds: this.bounds, scenery: this.scenery, outline: this.outline } = setting.motion);
    this.forwards = new Track(setting.inspiral, stopGap);
    this.backwards = new Track(setting.inspiral, undefined);
  }

  trackOf(duration: number): Track {
    this.checkStart(!(duration < 0));
    return duration < 0 ? this.backwards : this.forwards;
  }

  strainOf(duration: number, interference?: number): Signal {
    const track = this.trackOf(duration);
    const { a, amplitudeSolver, placement } = this.setting;
    const strain =
      this.strains.get(track) ??
      new Signal(track, amplitudeSolver, a, placement.start.angles, { ...this.observerOf(), interference });
    this.strains.set(track, strain);
    return strain;
  }

  /** Among the modes that the strain keeps in a run of this length. */
  highestFrequency(duration: number): number {
    return this.strainOf(duration).highestFrequencyUntil(duration);
  }

  pathOf({ duration, warn }: Schedule): InspiralPath<State> {
    return new InspiralPath(this.setting.placement, this.trackOf(duration), warn);
  }

  columnSetOf({ duration, warn }: Schedule): ColumnSet<InspiralMoment<State>> {
    type Own = Source<InspiralMoment<State>>;
    const strain: Own = {
      columns: STRAIN_COLUMNS,
      prepare: () => {
        const waves = this.strainOf(duration);
        this.observerOf().checkSampling?.({
          highest: () => this.highestFrequency(duration),
          shareAbove: (omega) => waves.shareAbove(omega, duration),
        });
        return {
          write(moment) {
            moment.checkPhase();
            return moment.isOver ? SILENCE : waves.at(moment.elapsed, moment.place);
          },
        };
      },
    };
    const shifts: Own = {
      columns: ['dPhi_r_dS', 'dPhi_ell_dS', 'dPhi_theta_dS', 'dPhi_phi_dS'],
      prepare: () => {
        const slopesAt = checkedSlopes(this.trackOf(duration), warn);
        return {
          write({ place, sense }) {
            const { r, ell, node } = slopesAt(place);
            return [r, ell, ell, node + sense * ell];
          },
        };
      },
    };
    const { group, others } = elementColumnsOf(this.setting.a);
    const elements: Own = source(group, (moment) => {
      if (this.setting.a !== 0 && moment.sense * moment.orbit.x < 0) warn(changedSenseWarning(moment.sense));
      return group.map((name) => ELEMENTS[name](moment));
    });
    return {
      groups: { elements, strain, ...this.setting.groupsOf(warn) },
      others: [shifts, ...others.map((name) => single<InspiralMoment<State>>(name, ELEMENTS[name]))],
    };
  }
}
