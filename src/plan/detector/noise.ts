// The noise curve that a config names.
import { existsSync, statSync } from 'node:fs';
import type { Config } from '../../config/config.js';
import { readNoiseTable } from '../../config/tables/noise-table.js';
import { CURVE_NAMES, type Noise, namedNoise } from '../../detector/noise.js';
import { tabledNoise } from '../../detector/tabled-noise.js';
import { InputError, type Warn } from '../../errors.js';
import { quoted, suggestion } from '../../names.js';
import type { Context } from '../context.js';

function readNoise(name: string, warn: Warn, text?: string): Noise {
  const { f, density } = readNoiseTable(name, warn, text);
  return tabledNoise(name, f, density);
}

/** The curve of ours that a name spells, if it spells one. */
const curveNamed = (name: string): string | undefined =>
  CURVE_NAMES.find((each) => each === name.trim().toLowerCase().replaceAll('_', '-'));

function curveOf({ noise: name = 'lisa' }: Config, { warn, noiseCurves }: Context): Noise {
  if (typeof name !== 'string') return readNoise('the given noise', warn, name.table);
  const curve = curveNamed(name);
  // A file may have been stored under what later became a curve's name.
  if (curve && (curve.startsWith('lisa') || !statSync(name, { throwIfNoEntry: false })?.isFile()))
    return namedNoise(curve);
  if (!existsSync(name))
    throw new InputError(
      `noise = ${quoted(name)} is no file, nor one of ${CURVE_NAMES.join(', ')}${suggestion(name, CURVE_NAMES)}`,
      'noise',
    );
  const found: string[] = [];
  const read = noiseCurves.get(name) ?? { noise: readNoise(name, (warning) => found.push(warning)), warnings: found };
  noiseCurves.set(name, read);
  for (const warning of read.warnings) warn(warning);
  return read.noise;
}

export function noiseOf(config: Config, context: Context): Noise {
  const noise = curveOf(config, context);
  if (!config.response) return noise;
  if (noise.meanInverse)
    context.warn(`the response is still LISA's: ${noise.name} stands in for its sky-averaged curve`);
  else if (noise.name === 'tianqin')
    throw new InputError("response is LISA's, so it does not go with noise = tianqin; leave one out", 'noise');
  return noise;
}
