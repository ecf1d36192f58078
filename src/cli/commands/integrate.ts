import type { Config, Format } from '../../config/config.js';
import { type Encoder, encoderFor, formatFor, needsCount } from '../../output/formats.js';
import { runOf } from '../../plan/plan.js';
import { Trajectory } from '../../run/blocks.js';
import { DEFAULT_COLUMNS } from '../../run/columns.js';
import type { Clock } from '../../run/run.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import { type Chunk, NO_BYTES, outputPathOf, refuseBinaryOnTerminal, send, withHeader } from '../output.js';
import { warn } from '../terminal.js';

function* rowsOf(trajectory: Trajectory, encoder: Encoder, count: number | undefined): Generator<Chunk> {
  let rows = 0;
  for (const { values, progress } of trajectory.blocks()) {
    rows += values.length / trajectory.names.length;
    yield { bytes: encoder.numbers(values), progress, shareOfRows: rows / (count ?? trajectory.likelyCount()) };
  }
}

async function* chunksOf(trajectory: Trajectory, format: Format): AsyncGenerator<Chunk> {
  let rows: number | undefined;
  if (needsCount(format)) {
    const counting = trajectory.count();
    let next = counting.next();
    for (; !next.done; next = counting.next()) yield { bytes: NO_BYTES };
    rows = next.value;
  }
  const encoder = encoderFor(format, trajectory.names);
  yield* withHeader(encoder.header(rows ?? 0), rowsOf(trajectory, encoder, rows));
}

/** Writes the rows that `trajectoryOf` makes of the command's config. */
export function sendTrajectory(
  invocation: Invocation,
  trajectoryOf: (config: Config) => Trajectory,
  clock?: Clock,
): Promise<void> {
  return withConfig(
    invocation,
    (config) => {
      const format = formatFor(config.format, outputPathOf(invocation));
      refuseBinaryOnTerminal(invocation, format);
      const trajectory = trajectoryOf(config);
      const hasWaves = trajectory.names.some((name) => name.startsWith('h_'));
      return send(invocation, chunksOf(trajectory, format), {
        pauses: hasWaves ? (config.a ? 'sudden' : 'growing') : undefined,
      });
    },
    clock,
  );
}

export const integrate = (invocation: Invocation): Promise<void> =>
  sendTrajectory(
    invocation,
    (config) => new Trajectory(runOf(config, warn), config.columns ?? DEFAULT_COLUMNS, config.central_mass),
  );
