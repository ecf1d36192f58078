// A noise curve as a table.
import type { Config } from '../../config/config.js';
import { channelNoiseOverStrain } from '../../detector/recorded.js';
import { brief, InputError } from '../../errors.js';
import { quoted, suggestion } from '../../names.js';
import type { Context } from '../context.js';
import { generationOf } from '../lisa.js';
import { noiseOf } from './noise.js';

const [USUAL_BAND, USUAL_ROWS] = [[1e-5, 1], 1000];

export interface NoiseTable {
  readonly names: string[];
  readonly count: number;
  rowAt(index: number): number[];
}

/** `columns` are those to show, where the user chose some. */
export function noiseTableOf(config: Config, columns: string[] | undefined, context: Context): NoiseTable {
  const noise = noiseOf(config, context);
  const { f_min = USUAL_BAND[0], f_max = USUAL_BAND[1], samples: count = USUAL_ROWS } = config;
  if (f_min > f_max || (f_min === f_max && count > 1))
    throw new InputError(`f_min = ${f_min} must be below f_max = ${f_max}`, config.f_min ? 'f_min' : 'f_max');
  const [low, high] = [Math.max(f_min, noise.band[0]), Math.min(f_max, noise.band[1])];
  const band = `${noise.name} covers only ${brief(noise.band[0])} to ${brief(noise.band[1])} Hz`;
  if (low > high) throw new InputError(`${band}; give f_min and f_max within that`, 'noise');
  if (low > f_min || high < f_max) context.warn(`${band}, so the rows do too`);

  const channelAt = (f: number): number => channelNoiseOverStrain(generationOf(config), f) * noise.at(f);
  const all: Record<string, (f: number) => number> = {
    f: (f) => f,
    S_n: (f) => noise.at(f),
    h_n: (f) => Math.sqrt(f * noise.at(f)),
    ...(config.response && { S_A: channelAt }),
  };
  const names = [...new Set(columns ?? Object.keys(all))];
  const unknown = names.find((name) => !Object.hasOwn(all, name));
  if (unknown === 'S_A') throw new InputError('the column S_A needs response', 'columns');
  if (unknown !== undefined)
    throw new InputError(
      `unknown column ${quoted(unknown)} in columns${suggestion(unknown, Object.keys(all))}`,
      'columns',
    );
  return {
    names,
    count,
    rowAt(index) {
      const f = index === 0 ? low : index === count - 1 ? high : low * (high / low) ** (index / (count - 1));
      return names.map((name) => all[name](f));
    },
  };
}
