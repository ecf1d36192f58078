// A user's noise curve: a table of f in Hz and S_n in 1/Hz.
import { InputError, type Warn } from '../../errors.js';
import { isNumeric, type Layout } from '../../input/header.js';
import { readNumber } from '../../input/number.js';
import { BLANKS, cellsOf } from '../../input/records.js';
import { readTable, type Wanted } from '../../input/table.js';
import { quoted } from '../../names.js';

const FREQUENCY = /^(f|freq|frequency|frequencies)([^a-z].*)?$/i;
const DENSITY = /^(S_?[nh]?|psd)([^a-z].*)?$/i;
const HERTZ = String.raw`(?:in )?([mkuµμ]?)Hz\b`;
const FREQUENCY_HEADING = new RegExp(String.raw`\b(?:[fF]|[fF]req|[fF]requency)[\s_[(/]+${HERTZ}`);
const UNIT_ALONE = new RegExp(String.raw`^[\s[(]*${HERTZ}`);
const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6 };
/** No detector's power is above this at its best, and no amplitude is below it. */
const LARGEST_BEST = 1e-29;

/** The first line of two numbers starts the rows, whatever stands above it. */
function bareColumns(lines: string[]): Layout {
  const delimiterOf = (line: string): string | undefined =>
    [';', '\t', ',', BLANKS].find((each) => {
      const cells = cellsOf(line.trim(), each) ?? [];
      return cells.length > 1 && !/^\s*[#%!]/.test(line) && isNumeric(cells[0]);
    });
  const beforeRows = Math.max(0, lines.findIndex(delimiterOf));
  const delimiter = delimiterOf(lines[beforeRows] ?? '') ?? ',';
  const above = lines.slice(0, beforeRows);
  const prefix = (FREQUENCY_HEADING.exec(above.join('\n')) ?? UNIT_ALONE.exec(above.at(-1) ?? ''))?.[1];
  const f = `f [${prefix ?? ''}Hz]`;
  const names = (cellsOf((lines[beforeRows] ?? '').trim(), delimiter) ?? []).map(
    (_, i) => [f, 'S_n'][i] ?? `column ${i + 1}`,
  );
  return { names, above: Math.max(0, beforeRows - 1), beforeRows, delimiter };
}

const NOISE_TABLE: Wanted = {
  isKnown: (name) => DENSITY.test(name.trim()) && !/\s/.test(name.trim()),
  otherwise: bareColumns,
  expected: 'two columns, f in Hz and S_n',
};

/** Pairs of f and S_n, by rising f. */
export function readNoiseTable(name: string, warn: Warn): [number, number][] {
  const { top, rows } = readTable(name, NOISE_TABLE, warn);
  const named = [FREQUENCY, DENSITY].map((pattern) => top.header.findIndex((each) => pattern.test(each.trim())));
  const places = named.includes(-1) ? [0, 1] : named;
  const points: [number, number][] = [];
  let hertz = PREFIXES[FREQUENCY_HEADING.exec(top.header[places[0]] ?? '')?.[1] ?? ''];
  for (const batch of rows) {
    for (const { cells, line } of batch) {
      const unit = points.length === 0 && UNIT_ALONE.exec(cells[places[0]] ?? '');
      if (unit) {
        hertz = PREFIXES[unit[1]];
        continue;
      }
      const [f, density] = places.map((place) => readNumber(cells[place] ?? '', top.mark));
      // A grid from an FFT starts at 0, where the noise has no value.
      if (f === 0) continue;
      if (typeof f === 'number' && typeof density === 'number' && f > 0 && density > 0)
        points.push([hertz * f, density]);
      else
        throw new InputError(
          `${name}, line ${line}: a noise curve needs f and S_n above 0, not ${quoted(cells.join(' '))}`,
        );
    }
  }
  if (points.length < 2) throw new InputError(`${name}: a noise curve needs two rows or more, of f in Hz and S_n`);
  if (points.every(([, density]) => density > LARGEST_BEST))
    warn(`${name} is read as S_n in 1/Hz, but is as large as an amplitude; if it is √S_n, square it`);
  if (top.header.length > 2 && (named.includes(-1) || top.header[2].startsWith('column')))
    warn(`${name} has more than two columns; the first two are read as f and S_n`);
  return points.sort((first, second) => first[0] - second[0]);
}
