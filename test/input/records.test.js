import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { recordsOf } from '../../src/input/records.ts';

async function read(text, size) {
  const chunks = text.match(new RegExp(`[^]{1,${size}}`, 'g'));
  const records = [];
  for await (const batch of recordsOf(chunks, ',', (line) => `line ${line}`)) records.push(...batch);
  return records;
}

test.each([1, 2, 3, 7, 1000])(
  'in chunks of %d, the quick way and the handover give what csv-parse gives',
  async (size) => {
    for (const text of ['a, b ,c\r\n\r\n1,,3\r4,5\n6', 'a,b\r\n1, "x,\n""y"""\r\n2,z\r\n', '1\r']) {
      expect(await read(text, size)).toEqual(
        parse(text, { trim: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] }),
      );
    }
  },
);

test('an open quotation mark and an endless row are refused, with their lines', async () => {
  await expect(read('1\n2\n"3', 2)).rejects.toThrow(/line 3: a quotation mark/);
  await expect(read(`1\n${'x'.repeat(3e6)}`, 65_536)).rejects.toThrow(/line 2: .*1 MB/);
});
