import type { Config, Format } from '../config/config.js';
import { type Encoder, encoderFor, formatFor, needsCount } from '../output/formats.js';
import { runOf } from '../plan/plan.js';
import { Trajectory } from '../run/blocks.js';
import { DEFAULT_COLUMNS } from '../run/columns.js';
import type { Clock } from '../run/run.js';
import type { Invocation } from './flags.js';
import { withConfig } from './input.js';
import { type Chunk, NO_BYTES, outputPathOf, refuseBinaryOnTerminal, send, withHeader } from './output.js';
import { warn } from './terminal.js';

function* rowsOf(trajectory: Trajectory, encoder: Encoder): Generator<Chunk> {
  for (const { values, progress } of trajectory.blocks()) yield { bytes: encoder.numbers(values), progress };
}

async function* chunksOf(trajectory: Trajectory, format: Format): AsyncGenerator<Chunk> {
  let rows = 0;
  if (needsCount(format)) {
    const counting = trajectory.count();
    let next = counting.next();
    for (; !next.done; next = counting.next()) yield { bytes: NO_BYTES };
    rows = next.value;
  }
  const encoder = encoderFor(format, trajectory.names);
  yield* withHeader(encoder.header(rows), rowsOf(trajectory, encoder));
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
      return send(invocation, chunksOf(trajectoryOf(config), format));
    },
    clock,
  );
}

export const integrate = (invocation: Invocation): Promise<void> =>
  sendTrajectory(
    invocation,
    (config) => new Trajectory(runOf(config, warn), config.columns ?? DEFAULT_COLUMNS, config.central_mass),
  );
