// An inspiral as a motion that a run can follow: its path and its columns.
import type { Warn } from '../../errors.js';
import { single, source } from '../../run/columns.js';
import type { ColumnSet, Motion, Schedule, Source } from '../../run/run.js';
import { spinSlopesOf } from '../inspiral/dephasing.js';
import type { Track } from '../inspiral/track.js';
import { StrainRows } from '../waveform/rows.js';
import type { Signal } from '../waveform/signal.js';
import { ELEMENTS, elementColumnsOf } from './element-columns.js';
import { type InspiralMoment, InspiralPath, type Placement } from './inspiral-path.js';
import { STRAIN_COLUMNS } from './observer.js';
import { type Taper, tapered } from './taper.js';

export const shiftColumnsOf = (a: number): string[] =>
  a === 0 ? ['dPhi_r_dS', 'dPhi_ell_dS'] : ['dPhi_r_dS', 'dPhi_theta_dS', 'dPhi_phi_dS'];

const changedSenseWarning = (sense: number): string =>
  'x has changed its sign, and Phi_phi and Omega_phi keep the sense of the start. To go on from such a row, ' +
  `give Phi_node0 = Phi_phi ${sense > 0 ? '−' : '+'} Phi_theta, and no Phi_phi0`;

const SILENCE = new Float64Array(2);

/** What a spacetime supplies to put the body on a track. */
export interface InspiralSetting<State> {
  readonly a: number;
  readonly placement: Placement<State>;
  /** That of the first orbit, if it did not shrink. */
  readonly motion: Pick<Motion, 'bounds' | 'scenery' | 'outline'>;
  /** The groups of columns that give the body's state. */
  groupsOf(warn: Warn): Record<string, Source<InspiralMoment<State>>>;
}

/** The track and the signal of a run of some duration, whose sign says which way it goes. */
export interface Stages {
  trackFor(duration: number): Track;
  signalFor(duration: number): Signal;
  taper(): Taper | undefined;
  /** A detector's columns. They come in two sources, of which the first is a group. */
  channelsFor(duration: number): Record<'tdi' | 'michelsons', Source<InspiralMoment>>;
}

function strainColumns(signalOf: () => Signal): Source<InspiralMoment> {
  return {
    columns: STRAIN_COLUMNS,
    prepare() {
      const rows = new StrainRows(signalOf());
      return {
        write(moment) {
          moment.checkPhase();
          return moment.isOver ? SILENCE : rows.at(moment.elapsed, moment.place);
        },
      };
    },
  };
}

function shiftColumns(trackOf: () => Track, warn: Warn): Source<InspiralMoment> {
  return {
    columns: ['dPhi_r_dS', 'dPhi_ell_dS', 'dPhi_theta_dS', 'dPhi_phi_dS'],
    prepare() {
      const slopesAt = spinSlopesOf(trackOf(), warn);
      return {
        write({ place, sense }) {
          const { r, ell, node } = slopesAt(place);
          return [r, ell, ell, node + sense * ell];
        },
      };
    },
  };
}

function columnSetOf<State>(
  setting: InspiralSetting<State>,
  stages: Stages,
  { duration, warn }: Schedule,
): ColumnSet<InspiralMoment<State>> {
  const { group, others } = elementColumnsOf(setting.a);
  const elements = source<InspiralMoment>(group, (moment) => {
    if (setting.a !== 0 && moment.sense * moment.orbit.x < 0) warn(changedSenseWarning(moment.sense));
    return group.map((name) => ELEMENTS[name](moment));
  });
  const strain = tapered(
    strainColumns(() => stages.signalFor(duration)),
    stages.taper,
  );
  const { tdi, michelsons } = stages.channelsFor(duration);
  return {
    groups: { elements, strain, tdi, ...setting.groupsOf(warn) },
    others: [
      michelsons,
      shiftColumns(() => stages.trackFor(duration), warn),
      ...others.map((name) => single<InspiralMoment>(name, ELEMENTS[name])),
    ],
  };
}

/** A padded one goes on after its end, with no waves. */
export function inspiralMotion<State>(
  setting: InspiralSetting<State>,
  stages: Stages,
  isPadded: boolean,
): Motion<InspiralMoment<State>> {
  const { bounds, scenery, outline } = setting.motion;
  return {
    bounds,
    scenery,
    outline,
    endsByItself: !isPadded,
    pathOf: ({ duration, warn }) => new InspiralPath(setting.placement, stages.trackFor(duration), warn, isPadded),
    columnSetOf: (schedule) => columnSetOf(setting, stages, schedule),
  };
}
