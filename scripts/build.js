import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';

const common = { bundle: true, platform: 'node', format: 'esm', target: 'node20.19', logLevel: 'warning' };

/** Loaded from node_modules, and only when needed. The rest are bundled, which halves the time to start. */
const EXTERNAL = ['@observablehq/plot', '@resvg/resvg-js', 'linkedom', 'drawille', 'iconv-lite'];

/** Bundled CommonJS packages call `require`. */
const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

async function writeSchema(root) {
  const { outputFiles } = await esbuild.build({
    ...common,
    entryPoints: [join(root, 'src/config/schema.ts')],
    write: false,
  });
  const { configSchema } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
  );
  writeFileSync(join(root, 'dist/config.schema.json'), `${JSON.stringify(configSchema(), null, 2)}\n`);
}

function writeLicences(root, inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `== ${folder.split('/').at(-1)} ==\n\n${readFileSync(join(root, folder, file), 'utf8')}`;
  });
  writeFileSync(join(root, 'dist/bundled-licences.txt'), texts.join('\n'));
}

export async function build(root) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  const options = {
    ...common,
    absWorkingDir: root,
    outdir: 'dist',
    external: EXTERNAL,
    banner: { js: REQUIRE },
    tsconfigRaw: {},
  };
  // Split, so that each command loads only its own code.
  const cli = await esbuild.build({
    ...options,
    entryPoints: { cli: 'src/cli/main.ts' },
    splitting: true,
    metafile: true,
  });
  await esbuild.build({
    ...options,
    entryPoints: { index: 'src/index.ts', worker: 'src/sweep/worker.ts', 'flux-worker': 'src/radiation/worker.ts' },
  });
  writeLicences(root, Object.keys(cli.metafile.inputs));
  await writeSchema(root);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const declarations = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, ...declarations], { cwd: root, stdio: ['ignore', 2, 2] });
}
