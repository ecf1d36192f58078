// Copies the built command line into the Python package, with all that it loads, so that a wheel needs only Node.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { noticesOf } from './licences.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const target = join(root, 'python/spinorbit/_js');

const BUILT = 'cli.cjs svg.cjs pdf.cjs worker.js flux-worker.js data.trie keys.json bundled-licences.txt'.split(' ');
const PACKAGES = [
  'iconv-lite',
  'safer-buffer',
  ...['package.json', 'index.js', 'index_bg.wasm'].map((name) => `@resvg/resvg-wasm/${name}`),
  ...['package.json', 'LICENSE', 'ttf/DejaVuSans.ttf', 'ttf/DejaVuSans-Bold.ttf'].map(
    (name) => `dejavu-fonts-ttf/${name}`,
  ),
];

/** resvg's native build would tie the wheel to one system. Its WebAssembly takes fonts as bytes, and must load first. */
const RESVG = `const { readFileSync } = require('node:fs');
const wasm = require('@resvg/resvg-wasm');

exports.loaded = wasm.initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
exports.Resvg = class extends wasm.Resvg {
  constructor(svg, { font: { fontFiles = [], defaultFontFamily }, ...options }) {
    super(svg, { ...options, font: { fontBuffers: fontFiles.map((path) => readFileSync(path)), defaultFontFamily } });
  }
};
`;

function write(name, text) {
  mkdirSync(dirname(join(target, name)), { recursive: true });
  writeFileSync(join(target, name), text);
}

rmSync(target, { recursive: true, force: true });
for (const name of [
  'bin',
  'CITATION.cff',
  ...BUILT.map((each) => `dist/${each}`),
  ...PACKAGES.map((each) => `node_modules/${each}`),
])
  cpSync(join(root, name), join(target, name), {
    recursive: true,
    filter: (path) => !/\/\.[^/]*$/.test(path.slice(root.length)),
  });
const copied = noticesOf(
  root,
  PACKAGES.map((each) => `node_modules/${each}`),
);
write('dist/bundled-licences.txt', `${readFileSync(join(root, 'dist/bundled-licences.txt'), 'utf8')}\n${copied}`);
write('node_modules/@resvg/resvg-js/index.js', RESVG);
write('node_modules/@resvg/resvg-js/package.json', '{ "type": "commonjs" }\n');
const { name, version, type } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
write('package.json', `${JSON.stringify({ name, version, type })}\n`);
