import { test } from 'vitest';
import { hasPython, PYTHON, ROOT } from '../helpers.js';
import { expectExamplesToRun, expectToRun, PAGES } from './manual.js';

// The tutorial's blocks go on from one another, so it is run as a notebook.
test.each(PAGES.filter((name) => name !== 'docs/tutorial.md'))(
  '%s shows commands and code that run',
  expectExamplesToRun,
);

test.skipIf(!hasPython('emcee, nbclient, ipykernel'))('the tutorial’s notebook runs, and shows its figures', () =>
  expectToRun(`PYTHONPATH='${ROOT}python' ${PYTHON} <<'END'
import nbclient, nbformat
notebook = nbformat.read("${ROOT}docs/tutorial.ipynb", as_version=4)
nbformat.validate(notebook)
nbclient.NotebookClient(notebook, timeout=600).execute()
outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
assert sum("image/svg+xml" in output.get("data", {}) for output in outputs) == 6
END`),
);
