import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as esbuild from 'esbuild';
import { buildKernel } from './kernel.js';
import { noticesOf } from './licences.js';
import { pythonFunctions } from './python-functions.js';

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

/** What a module of the source exports under this name gives. */
async function made(root, module, name) {
  const banner = {
    js: `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(${JSON.stringify(root)});`,
  };
  const { outputFiles } = await esbuild.build({
    ...common,
    entryPoints: [join(root, module)],
    tsconfigRaw: {},
    banner,
    write: false,
  });
  return (await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`))[name]();
}

/** The schema, the keys and Python's functions all come from the source's own tables. */
async function writeDescriptions(root) {
  const [schema, keys, functions] = await Promise.all([
    made(root, 'src/config/schema.ts', 'configSchema'),
    made(root, 'src/config/glossary.ts', 'glossary'),
    made(root, 'src/commands/glossary.ts', 'functions'),
  ]);
  for (const [name, value] of Object.entries({ 'config.schema.json': schema, 'keys.json': keys }))
    writeFileSync(join(root, 'dist', name), `${JSON.stringify(value, null, 2)}\n`);
  writeFileSync(join(root, 'python/spinorbit/_commands.py'), pythonFunctions(functions));
}

/** Node loads pure ASCII several times faster, and esbuild leaves the letters in regular expressions as they are. */
function escapeToAscii(path) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}

/**
 * A digest of the code that can change a cached number: all that the cached tasks reach, the WebAssembly too. It is
 * taken after minifying, so neither a comment nor any other part of the program throws a user's results away.
 */
export async function stampOf(root, plugins = []) {
  const { outputFiles } = await esbuild.build({
    ...common,
    absWorkingDir: root,
    stdin: { contents: "export { CACHED_TASKS } from './src/plan/tasks.ts';", resolveDir: root },
    tsconfigRaw: {},
    minify: true,
    write: false,
    plugins,
  });
  return createHash('sha256').update(outputFiles[0].contents).digest('hex');
}

export async function build(root) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  await buildKernel(root);
  writeFileSync(join(root, 'dist/stamp.js'), `export default '${await stampOf(root)}';\n`);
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
  await writeDescriptions(root);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const declarations = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, ...declarations], { cwd: root, stdio: ['ignore', 2, 2] });
}
