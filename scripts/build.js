import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';

const common = { bundle: true, platform: 'node', format: 'esm', target: 'node20.19', logLevel: 'warning' };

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

export async function build(root) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  const options = { ...common, absWorkingDir: root, outdir: 'dist', packages: 'external', tsconfigRaw: {} };
  // Split, so that each command loads only its own code.
  await esbuild.build({ ...options, entryPoints: { cli: 'src/cli/main.ts' }, splitting: true });
  await esbuild.build({ ...options, entryPoints: { index: 'src/index.ts', worker: 'src/sweep/worker.ts' } });
  await writeSchema(root);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const declarations = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, ...declarations], { cwd: root, stdio: ['ignore', 2, 2] });
}
