// The header of astropy's ECSV, which is YAML in comments.
import { InputError } from '../../errors.js';
import { BLANKS, cellsOf, type Layout } from '../records.js';
import { yaml } from './yaml.js';

export const isEcsv = (firstLine = ''): boolean => /^\W*%ECSV/.test(firstLine);

interface Description {
  readonly datatype?: { readonly name?: string; readonly unit?: string }[];
  readonly delimiter?: string;
}

function descriptionIn(name: string, comments: readonly string[]): Description {
  const text = comments.map((line) => line.replace(/^# ?/, '')).join('\n');
  try {
    // The other entries hold astropy's own objects, and say nothing more about the columns.
    const wanted = text.split(/^(?=\w+:)/m).filter((entry) => /^(datatype|delimiter):/.test(entry));
    const description = yaml().parse(wanted.join(''), { schema: 'failsafe', logLevel: 'error' });
    if (Array.isArray(description?.datatype)) return description;
  } catch {
    // refused below
  }
  throw new InputError(`${name}: its ECSV header is damaged, so the units of its columns are not known`);
}

/** Undefined while the line of names has not come. */
export function ecsvLayout(name: string, lines: readonly string[]): Layout | undefined {
  const above = lines.findIndex((line, i) => i > 0 && !/^\s*(#|$)/.test(line));
  if (above < 0) return undefined;
  const { datatype = [], delimiter = ' ' } = descriptionIn(name, lines.slice(1, above));
  const names = datatype.map((column) => String(column?.name ?? ''));
  const fits = (mark: string): boolean =>
    cellsOf(lines[above].trim(), mark)?.every((cell, i) => cell.trim() === (names[i] ?? '').trim()) ?? false;
  // The rows may have been aligned, or saved again with another separator.
  const found = [delimiter === ' ' ? BLANKS : delimiter, ',', ';', '\t', BLANKS].find(
    (mark) => /^([,;\t|]|blanks)$/.test(mark) && fits(mark),
  );
  if (!found) throw new InputError(`${name}, line ${above + 1}: the columns are not those of its ECSV header`);
  return { names, above, beforeRows: above + 1, delimiter: found, units: datatype.map((column) => column?.unit ?? '') };
}
