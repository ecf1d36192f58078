import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as esbuild from 'esbuild';
import { buildKernel } from './kernel.js';
import { noticesOf } from './licences.js';

const common = { bundle: true, platform: 'node', format: 'esm', target: 'node20.19', logLevel: 'warning' };

/** The only packages that are installed with ours. All the others are bundled. */
const EXTERNAL = Object.keys(
  JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).dependencies,
);

/** The drawing libraries are larger than all the rest, so they get bundles that only `plot` loads. */
const drawingApart = {
  name: 'drawing-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/(svg|pdf)\.js$/ }, ({ path }) => ({
      path: `./${basename(path, '.js')}.cjs`,
      external: true,
    })),
};

/** Bundled CommonJS packages call `require`. */
const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

/** What a module of the source exports under this name gives, as JSON. */
async function writeMade(root, module, name, path) {
  const { outputFiles } = await esbuild.build({ ...common, entryPoints: [join(root, module)], write: false });
  const exported = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`);
  writeFileSync(join(root, path), `${JSON.stringify(exported[name](), null, 2)}\n`);
}

/** Node loads pure ASCII several times faster, and esbuild leaves the letters in regular expressions as they are. */
function escapeToAscii(path) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}

/** The cache uses only what this very source has made. */
function writeStamp(root) {
  const names = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256').update(readFileSync(join(root, 'package-lock.json')));
  for (const name of names.sort()) hash.update(readFileSync(join(root, 'src', name)));
  writeFileSync(join(root, 'dist/stamp.js'), `export default '${hash.digest('hex')}';\n`);
}

export async function build(root) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  await buildKernel(root);
  writeStamp(root);
  const options = {
    ...common,
    absWorkingDir: root,
    outdir: 'dist',
    external: EXTERNAL,
    tsconfigRaw: {},
    metafile: true,
  };
  const commonJs = {
    ...options,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    supported: { 'dynamic-import': false },
  };
  const bundles = await Promise.all([
    esbuild.build({
      ...commonJs,
      entryPoints: { cli: 'src/cli/main.ts' },
      plugins: [drawingApart],
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      define: { 'import.meta.url': 'bundleUrl' },
      banner: {
        js: "((require, filename) => { 'use strict'; const bundleUrl = require('node:url').pathToFileURL(filename).href;",
      },
      footer: { js: '})' },
    }),
    esbuild.build({
      ...commonJs,
      entryPoints: { svg: 'src/plot/render/svg.ts', pdf: 'src/plot/render/pdf.ts' },
      external: ['canvas'],
      define: { 'import.meta.url': 'bundleUrl' },
      banner: { js: "const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    }),
    esbuild.build({
      ...options,
      entryPoints: { index: 'src/index.ts', worker: 'src/sweep/worker.ts', 'flux-worker': 'src/plan/flux-worker.ts' },
      banner: { js: REQUIRE },
    }),
  ]);
  // The PDF's font library reads this beside its bundle.
  copyFileSync(join(root, 'node_modules/unicode-properties/data.trie'), join(root, 'dist/data.trie'));
  escapeToAscii(join(root, 'dist/cli.cjs'));
  execFileSync(process.execPath, ['scripts/bytecode.js'], { cwd: root, stdio: ['ignore', 'ignore', 2] });
  const bundled = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(root, 'dist/bundled-licences.txt'), noticesOf(root, bundled));
  await writeMade(root, 'src/config/schema.ts', 'configSchema', 'dist/config.schema.json');
  await writeMade(root, 'src/config/glossary.ts', 'glossary', 'dist/keys.json');
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const declarations = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, ...declarations], { cwd: root, stdio: ['ignore', 2, 2] });
}
