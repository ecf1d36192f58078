// docs/tutorial.md is the tutorial's one source. From it come its notebook, and the script that draws its figures.
import { readFileSync } from 'node:fs';

/** Text and code in turn. A block that ends in a figure is followed by that figure's picture. */
function partsOf() {
  const page = readFileSync(new URL('../docs/tutorial.md', import.meta.url), 'utf8');
  const pieces = page.split(/^```python\n([\s\S]*?)^```\n(?:\n!\[.*\]\((.*)\)\n)?/m);
  return pieces.flatMap(
    (piece, i) => [[{ text: piece?.trim() }], [{ code: piece?.trim(), picture: pieces[i + 1] }], []][i % 3],
  );
}

export function notebook() {
  const cells = partsOf()
    .filter(({ text }) => text !== '')
    .map(({ text, code }, i) => ({
      id: `cell-${i}`,
      metadata: {},
      source: (text ?? code).replace('This page is [a notebook](tutorial.ipynb) too. ', '').split(/(?<=\n)/),
      ...(code ? { cell_type: 'code', execution_count: null, outputs: [] } : { cell_type: 'markdown' }),
    }));
  const metadata = { kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' } };
  return `${JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1)}\n`;
}

/** To be run in `docs`. */
export const drawingScript = () =>
  partsOf()
    .flatMap(({ code, picture }) => (code ? [picture ? `${code}.save("${picture}")` : code] : []))
    .join('\n');
