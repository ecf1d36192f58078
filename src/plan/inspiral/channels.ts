// The columns of LISA's channels.
import { ChannelRows, type Recording } from '../../detector/channel-rows.js';
import { InputError } from '../../errors.js';
import { once } from '../../memo.js';
import type { Stages } from '../../radiation/motion/inspiral-motion.js';
import type { InspiralMoment } from '../../radiation/motion/inspiral-path.js';
import { type Taper, tapered } from '../../radiation/motion/taper.js';
import type { PathOptions } from '../../radiation/waveform/modes.js';
import type { Signal } from '../../radiation/waveform/signal.js';
import type { Source as Columns } from '../../run/run.js';
import { generationOf, kneeOf } from '../lisa.js';
import type { Source } from './source.js';

/** For a run of this duration, whose sign says which way it goes. `options` replace those of the config. */
export function recordingOf(
  source: Source,
  duration: number,
  generation = generationOf(source.config),
  options?: Partial<PathOptions>,
): Recording {
  const { lisa } = source;
  if (!lisa) throw new InputError('the columns of tdi are what LISA records; give response too', 'columns');
  const signalOf = (way: number): Signal =>
    source.signalOf(way < 0 ? source.fartherBack : source.forwards, options ?? { knee: kneeOf(lisa) });
  const way = source.trackFor(duration).inspiral.stopGap ? 1 : -1;
  return { lisa, generation, signal: signalOf(way), beyondStart: () => signalOf(-way) };
}

/** X, Y and Z follow from A, E and T, so a row is summed once for both. */
export function channelColumnsOf(
  source: Source,
  recording: () => Recording,
  taper: () => Taper | undefined,
): ReturnType<Stages['channelsFor']> {
  const rowAt = once(() => {
    const rows = new ChannelRows(recording(), source.warn);
    let last: { t: number; row?: Float64Array } = { t: Number.NaN };
    return (t: number): Float64Array => {
      if (!last.row || t !== last.t) last = { t, row: rows.at(t) };
      return last.row as Float64Array;
    };
  });
  const columnsOf = (names: string[], first: number): Columns<InspiralMoment> => ({
    columns: names.map((name) => `TDI_${name}`),
    prepare() {
      const [at, values] = [rowAt(), new Float64Array(3)];
      return {
        write(moment) {
          moment.checkPhase();
          const row = at(moment.elapsed);
          for (let i = 0; i < 3; i++) values[i] = row[first + i];
          return values;
        },
      };
    },
  });
  return {
    tdi: tapered(columnsOf(['A', 'E', 'T'], 0), taper),
    michelsons: tapered(columnsOf(['X', 'Y', 'Z'], 3), taper),
  };
}
