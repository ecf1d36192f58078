// Compiles and type-checks the inner loops of Teukolsky's equation, which are AssemblyScript.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FOLDER = 'src/radiation/kerr/teukolsky';
/** The memory is at most 2048 pages, 128 MB, which is all that it reserves where addresses are scarce. */
const FLAGS = '-O3 --maximumMemory 2048 --enable simd --runtime stub --noAssert --use abort= --memoryBase 1024'.split(
  ' ',
);

async function compile(root, path) {
  const { main } = await import('assemblyscript/asc');
  const { error, stderr } = await main([`${FOLDER}/index.ts`, '--baseDir', root, ...FLAGS, '-o', `${path}.part`]);
  if (error) throw new Error(`${error.message}\n${stderr}`);
  renameSync(`${path}.part`, path);
}

export async function buildKernel(root) {
  const sources = [...readdirSync(join(root, FOLDER)).map((name) => `${FOLDER}/${name}`), 'package-lock.json'];
  const hash = createHash('sha256').update(FLAGS.join());
  for (const name of sources) hash.update(readFileSync(join(root, name)));
  // The compiler takes longer than all the rest of the build.
  const kept = join(root, 'node_modules/.cache', `teukolsky-${hash.digest('hex')}.wasm`);
  for (const folder of [dirname(kept), join(root, 'dist')]) mkdirSync(folder, { recursive: true });
  if (!existsSync(kept)) await compile(root, kept);
  writeFileSync(join(root, 'dist/teukolsky.js'), `export default '${readFileSync(kept, 'base64')}';\n`);
}
