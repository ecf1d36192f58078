// A user's noise curve, as f in Hz and S_n in 1/Hz, whatever form its table has.
import { InputError, type Warn } from '../../errors.js';
import { checkLength } from '../../input/cells.js';
import { isNumeric, type Layout } from '../../input/header.js';
import { readNumber } from '../../input/number.js';
import { BLANKS, cellsOf, csvLine } from '../../input/records.js';
import { type ReadTable, readTable, type Wanted } from '../../input/table.js';
import { quoted } from '../../names.js';
import { HOW_TO_HEAD, type NoiseColumns, type NoiseKind, namesNoise, noiseColumnsOf } from './noise-columns.js';

/** By rising f. */
export interface NoisePoints extends Readonly<Record<'f' | 'density', Float64Array>> {}

/** No detector's power is above this at its best, and no amplitude or characteristic strain is below it. */
const LARGEST_BEST = 1e-29;
/** In Hz. A column that is all below this holds the noise. */
const LOWEST_FREQUENCY = 1e-12;
const MOST_ROWS = 2e7;

/** The first line of numbers starts the rows. The line above it is their heading if it has as many cells. */
function bareColumns(lines: string[]): Layout {
  const delimiterOf = (line: string): string | undefined =>
    [';', '\t', ',', BLANKS].find((each) => {
      const cells = cellsOf(line.trim(), each) ?? [];
      return cells.length > 1 && !/^\s*[#%!]/.test(line) && isNumeric(cells[0]);
    });
  const beforeRows = Math.max(0, lines.findIndex(delimiterOf));
  const delimiter = delimiterOf(lines[beforeRows] ?? '') ?? ',';
  const { length } = (cellsOf((lines[beforeRows] ?? '').replace(/\s#.*/, '').trim(), delimiter) ?? []).filter(Boolean);
  const heading = (lines[beforeRows - 1] ?? '').replace(/^[\s#%!]+/, '').trim();
  const names = [/\s*[,;\t]\s*/, /\s{2,}/, /(?<=[\])])\s+/]
    .map((mark) => heading.split(mark))
    .find((cells) => cells.length === length);
  return {
    names: names?.map((name) => name.replaceAll('"', '')) ?? Array.from({ length }, (_, i) => `column ${i + 1}`),
    above: Math.max(0, beforeRows - 1),
    beforeRows,
    delimiter,
  };
}

const NOISE_TABLE: Wanted = {
  isKnown: namesNoise,
  mayRead: () => true,
  isWholeHeader: true,
  otherwise: bareColumns,
  expected: 'two columns, f in Hz and S_n',
};

/** `np.savetxt(name, [f, S])` writes each column as a row. */
function turnedIfWide(table: ReadTable, warn: Warn): ReadTable {
  const { name, header } = table.top;
  if (header.length < 3 || header[0] !== 'column 1') return table;
  const rows: string[][] = [];
  for (const batch of table.rows) {
    rows.push(...batch.map(({ cells }) => cells));
    if (rows.length > 2) break;
  }
  const isNoise = (cell: string): boolean => !(Number(cell) >= LOWEST_FREQUENCY && Number.isFinite(Number(cell)));
  if (rows.length !== 2 || !rows[1].every(isNoise) || rows[0].slice(1).some(isNoise)) return table;
  return readTable(name, NOISE_TABLE, warn, rows[0].map((f, i) => csvLine([f, rows[1][i]])).join(''));
}

function pointsIn({ top, rows }: ReadTable, { places, factors, areLogarithms }: NoiseColumns): NoisePoints {
  let columns = [new Float64Array(1024), new Float64Array(1024)];
  let count = 0;
  for (const batch of rows) {
    for (const { cells, line } of batch) {
      const fail = (fault: string): InputError => new InputError(`${top.name}, line ${line}: ${fault}`);
      if (count === MOST_ROWS) throw fail(`a noise curve has at most ${MOST_ROWS} rows; thin it`);
      if (count === columns[0].length) columns = columns.map((old) => grown(old));
      for (let i = 0; i < 2; i++) {
        const value = readNumber(cells[places[i]] ?? '', top.mark);
        columns[i][count] =
          typeof value === 'string' ? Number.NaN : factors[i] * (areLogarithms[i] ? 10 ** value : value);
      }
      // A grid from an FFT starts at 0, where the noise has no value.
      if (columns[0][count] === 0) continue;
      if (!(columns[0][count] > 0 && columns[1][count] > 0))
        throw fail(`a noise curve needs f and its noise above 0, not ${quoted(cells.join(' '))}`);
      try {
        checkLength(cells, top.header.length > 2 ? top.header.length : 0, top.header.length);
      } catch (error) {
        throw fail((error as Error).message);
      }
      count++;
    }
  }
  if (count < 2) throw new InputError(`${top.name}: a noise curve needs two rows or more, of f in Hz and S_n`);
  return { f: columns[0].subarray(0, count), density: columns[1].subarray(0, count) };
}

function grown(values: Float64Array): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}

/** Rows of one frequency make a step, so they keep their order along the curve. */
function sorted({ f, density }: NoisePoints): NoisePoints {
  if (f[0] > f[f.length - 1]) for (const column of [f, density]) column.reverse();
  if (f.every((each, i) => i === 0 || each >= f[i - 1])) return { f, density };
  const order = Uint32Array.from(f.keys()).sort((i, k) => f[i] - f[k] || i - k);
  return { f: Float64Array.from(order, (i) => f[i]), density: Float64Array.from(order, (i) => density[i]) };
}

function kindOfValues(name: string, { kind, likelyKind }: NoiseColumns, values: Float64Array, warn: Warn): NoiseKind {
  const isPower = values.some((value) => value <= LARGEST_BEST);
  if (kind && isPower !== (kind === 'power')) {
    warn(
      isPower
        ? `${name} is read as an amplitude, as its heading says, but is as small as a power; if it is S_n, head it so`
        : `${name} is read as S_n in 1/Hz, as its heading says, but is as large as an amplitude; if it is √S_n, head it ASD or square it`,
    );
  }
  const known = kind ?? (isPower ? 'power' : likelyKind === 'power' ? undefined : likelyKind);
  if (known) return known;
  throw new InputError(
    `${name} is too large for S_n: is it an amplitude or a characteristic strain? To say which, ${HOW_TO_HEAD}`,
  );
}

/** A sensitivity falls from 1 mHz to 10 mHz. The noise of a TDI channel rises there, and has zeros beyond. */
function looksLikeChannel({ f, density }: NoisePoints): boolean {
  const meanLog = (from: number, to: number): number => {
    let [sum, count] = [0, 0];
    for (let i = 0; i < f.length; i++)
      if (f[i] >= from && f[i] <= to) [sum, count] = [sum + Math.log(density[i]), count + 1];
    return sum / count;
  };
  if (!(meanLog(5e-3, 1.3e-2) > meanLog(7e-4, 2e-3) + Math.log(5))) return false;
  let highest = 0;
  for (let i = 0; i < f.length; i++) {
    if (f[i] > 5e-3 && density[i] < highest / 3) return true;
    if (f[i] > 5e-3) highest = Math.max(highest, density[i]);
  }
  return f[f.length - 1] < 0.03;
}

/** `text` is the table itself, where it is no file. */
export function readNoiseTable(name: string, warn: Warn, text?: string): NoisePoints {
  const table = turnedIfWide(readTable(name, NOISE_TABLE, warn, text), warn);
  const columns = noiseColumnsOf(table.top);
  const { f, density } = sorted(pointsIn(table, columns));
  if (f[f.length - 1] < LOWEST_FREQUENCY)
    throw new InputError(
      `${name}: its frequencies are all below ${LOWEST_FREQUENCY} Hz; put f first, or ${HOW_TO_HEAD}`,
    );
  const kind = kindOfValues(name, columns, density, warn);
  if (kind !== 'power')
    for (let i = 0; i < f.length; i++) density[i] = density[i] ** 2 / (kind === 'characteristic' ? f[i] : 1);
  if (columns.isConfusion) warn(`${name} is taken for the whole noise, though its heading names only the confusion`);
  if (columns.isOfChannel || looksLikeChannel({ f, density }))
    warn(
      `${name} looks like the noise of a TDI channel, but is taken for a sensitivity S_n; divide it by the channel's response first`,
    );
  return { f, density };
}
