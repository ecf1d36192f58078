// A stream of text, cut into records and cells.
import { setImmediate as breathe } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { InputError } from '../errors.js';

export const LINE_END = /\r\n|\n|\r/;
export const LONGEST_ROW = 1 << 20;

/** Until a quotation mark turns up, splitting does what csv-parse does, several times faster. */
export async function* recordsOf(
  texts: AsyncIterable<string> | string[],
  delimiter: string,
  placeOf: (line: number) => string,
): AsyncGenerator<string[][]> {
  const trim = delimiter !== ' ' && delimiter !== '\t';
  const split = (line: string): string[] =>
    trim && /\s/.test(line) ? line.split(delimiter).map((cell) => cell.trim()) : line.split(delimiter);
  const parser = parse({
    delimiter,
    trim,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_ROW,
  });
  const records: string[][] = [];
  parser.on('data', (record: string[]) => records.push(record));
  const finished = new Promise((resolve, reject) => parser.on('end', resolve).on('error', reject));
  finished.catch(() => undefined); // awaited below

  let [unfinished, linesSplit, isPlain] = ['', 0, true];
  try {
    for await (const chunk of texts) {
      const text = unfinished + chunk;
      isPlain &&= !chunk.includes('"') && unfinished.length < LONGEST_ROW;
      if (isPlain) {
        // A last CR waits, since its LF may come with the next chunk.
        const held = text.endsWith('\r') ? '\r' : '';
        const lines = (held ? text.slice(0, -1) : text).split(LINE_END);
        unfinished = lines.pop() + held;
        linesSplit += lines.length;
        yield lines.map(split);
      } else {
        unfinished = '';
        await new Promise((resolve, reject) => parser.write(text, (error) => (error ? reject(error) : resolve(null))));
        await breathe();
        yield records.splice(0);
      }
    }
    parser.end(unfinished);
    await finished;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault = error.code === 'CSV_MAX_RECORD_SIZE' ? 'a row is longer than 1 MB' : 'a quotation mark is not closed';
    throw new InputError(`${placeOf(linesSplit + Number(error.lines))}: ${fault}`);
  }
  yield records;
}
