// NumPy's .npy format, for a one-dimensional structured array of float64.
import { endianness } from 'node:os';

/** As a Python string literal in ASCII. */
function literal(name: string): string {
  const escaped = name.replace(/[^ -&(-[\]-~]/gu, (character) => {
    return `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`;
  });
  return `'${escaped}'`;
}

export function npyHeader(names: readonly string[], rows: number): Uint8Array {
  const type = endianness() === 'LE' ? '<f8' : '>f8';
  const fields = names.map((name) => `(${literal(name)}, '${type}')`).join(', ');
  const dictionary = `{'descr': [${fields}], 'fortran_order': False, 'shape': (${rows},), }`;
  // Version 2 differs only in giving the header's length four bytes.
  const [version, lengthBytes] = dictionary.length < 65_000 ? [1, 2] : [2, 4];
  const start = 8 + lengthBytes;
  const header = Buffer.alloc(64 * Math.ceil((start + dictionary.length + 1) / 64), ' ');
  header.write(`\x93NUMPY${String.fromCharCode(version, 0)}`, 'latin1');
  header.writeUIntLE(header.length - start, 8, lengthBytes);
  header.write(dictionary, start);
  header.write('\n', header.length - 1);
  return header;
}
