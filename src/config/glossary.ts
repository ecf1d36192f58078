// Each key with its meaning and its unit, for the Python package's docstrings.
import type { KeyName } from './config.js';
import { isNumeric, KEY_NAMES, KEYS } from './keys.js';

const BARE_UNITS = { length: 'M', time: 'M', frequency: '1/M', mass: 'solar masses', speed: 'c' };

/** That of a bare number. */
export function bareUnitOf(key: KeyName): string {
  const { type, unit } = KEYS[key];
  if (type.kind === 'angle') return 'radians';
  if (isNumeric(type) && type.isPhysical) return 'Hz';
  const dimension = isNumeric(type) || type.kind === 'times' ? type.dimension : undefined;
  return (
    unit ??
    (dimension
      ? BARE_UNITS[dimension]
      : key === 'carter'
        ? 'μ²M²'
        : /^(E|L|L_z|S_.*)$/.test(key)
          ? key === 'E'
            ? 'μ'
            : 'μM'
          : '')
  );
}

/** `withUnit` is the key that takes the same quantity with any unit. */
export const glossary = (): object[] =>
  KEY_NAMES.map((name) => {
    const { help, group, type, unit, means } = KEYS[name];
    return {
      name,
      help,
      group,
      unit: bareUnitOf(name),
      isOne: !['times', 'names', 'modes', 'state', 'mapping'].includes(type.kind),
      withUnit: unit ? means : name,
    };
  });
