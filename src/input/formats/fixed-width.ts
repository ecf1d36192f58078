// Astronomy's tables of fixed width, IPAC's and the journals' (CDS, MRT). Each is rewritten as CSV with its units.
import { InputError } from '../../errors.js';
import { csvLine, LINE_END, LONGEST_ROW, type Rewriter } from '../records.js';

interface Field {
  readonly name: string;
  readonly unit: string;
  readonly from: number;
  readonly to: number;
}

interface Fields {
  readonly fields: Field[];
  /** The lines before the rows. */
  readonly top: number;
}

const IPAC = /^(\\.*\s+)*\|.*\|\s*[\r\n]\|( *(char|double|float|int|long|real|date|[cdfilr]) *\|)+\s*[\r\n]/;
const JOURNAL = /^Byte-by-byte Description/im;

function ipacFields(lines: readonly string[]): Fields {
  const first = lines.findIndex((line) => line.startsWith('|'));
  const count = lines.slice(first).findIndex((line) => !line.startsWith('|'));
  const bars = [...lines[first].matchAll(/\|/g)].map(({ index }) => index);
  const fields = bars.slice(1).map((to, i) => {
    const [name, , unit = ''] = lines.slice(first, first + count).map((line) => line.slice(bars[i] + 1, to).trim());
    return { name, unit, from: bars[i], to };
  });
  return { fields, top: first + count };
}

function journalFields(lines: readonly string[]): Fields {
  const top = lines.findLastIndex((line) => /^-{20}/.test(line)) + 1;
  const fields = lines.slice(0, top).flatMap((line) => {
    const [, from, to = from, unit, name] = /^\s*(\d+)(?:-\s*(\d+))?\s+[AIFE][\d.]+\s+(\S+)\s+(\S+)/.exec(line) ?? [];
    // There, brackets round a unit mean its logarithm.
    return name ? [{ name, unit: unit.replace(/^\[(.*)\]$/, 'log $1'), from: Number(from) - 1, to: Number(to) }] : [];
  });
  return { fields, top };
}

export function fixedWidthRewriter(name: string, head: string): Rewriter | undefined {
  const fieldsIn = IPAC.test(head) ? ipacFields : JOURNAL.test(head) ? journalFields : undefined;
  if (!fieldsIn) return undefined;
  let rest = '';
  let layout: Fields | undefined;
  const rewrite = (lines: string[]): string => {
    const isFirst = !layout;
    layout ??= fieldsIn([...lines, '']);
    const { fields, top } = layout;
    if (fields.length === 0) throw new InputError(`${name}: its header describes no columns; save it as ECSV or CSV`);
    const rows = lines.slice(isFirst ? top : 0).map((line) =>
      csvLine(
        fields.map(({ from, to }) =>
          line
            .slice(from, to)
            .trim()
            .replace(/^null$/, ''),
        ),
      ),
    );
    // Empty lines keep the rows' numbers as they are in the file.
    const header = `${'\n'.repeat(Math.max(0, top - 2))}${csvLine(fields.map((field) => field.name))}# units: ${csvLine(fields.map((field) => field.unit || '-'))}`;
    return (isFirst ? header : '') + rows.join('');
  };
  return {
    write(text) {
      rest += text;
      if (!layout && rest.length < LONGEST_ROW) return '';
      const lines = rest.split(/\r?\n/);
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_ROW) throw new InputError(`${name}: a row is longer than 1 MB`);
      return rewrite(lines);
    },
    end: () => rewrite(rest.split(LINE_END)),
  };
}
