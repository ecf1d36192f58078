// The noise curve that a config names.
import { existsSync } from 'node:fs';
import type { Config } from '../../config/config.js';
import { readNoiseTable } from '../../config/tables/noise-table.js';
import { LISA_CURVES, lisaNoise, type Noise } from '../../detector/noise.js';
import { tabledNoise } from '../../detector/tabled-noise.js';
import { InputError, type Warn } from '../../errors.js';
import { quoted, suggestion } from '../../names.js';
import type { Context } from '../context.js';

function readNoise(name: string, warn: Warn, text?: string): Noise {
  const { f, density } = readNoiseTable(name, warn, text);
  return tabledNoise(name, f, density);
}

export function noiseOf({ noise: name = 'lisa' }: Config, { warn, noiseCurves }: Context): Noise {
  if (typeof name !== 'string') return readNoise('the given noise', warn, name.table);
  const curve = LISA_CURVES.find((each) => each === name.trim().toLowerCase().replaceAll('_', '-'));
  if (curve) return lisaNoise(curve);
  if (!existsSync(name))
    throw new InputError(
      `noise = ${quoted(name)} is no file, nor one of ${LISA_CURVES.join(', ')}${suggestion(name, LISA_CURVES)}`,
      'noise',
    );
  const found: string[] = [];
  const read = noiseCurves.get(name) ?? { noise: readNoise(name, (warning) => found.push(warning)), warnings: found };
  noiseCurves.set(name, read);
  for (const warning of read.warnings) warn(warning);
  return read.noise;
}
