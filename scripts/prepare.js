// Installs the locked dependencies if they are missing or stale, then builds. It runs on a fresh clone,
// so it imports nothing but Node until they are there. Its chatter goes to standard error.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '' || optional) return true;
    return existsSync(join(root, path, 'package.json')) && readJson(path, 'package.json').version === version;
  });
}

function npm(...args) {
  // Under yarn or pnpm this names that tool, which cannot install from npm's lock file.
  const caller = process.env.npm_execpath ?? '';
  const [command, ...first] = basename(caller) === 'npm-cli.js' ? [process.execPath, caller] : ['npm'];
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, error } = spawnSync(command, [...first, ...args], { cwd: root, shell, stdio: ['ignore', 2, 2] });
  if (error) console.error(`cannot run npm, which installs the locked dependencies: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** A plain `npm install -g git+…` links the package to a clone that npm then deletes (npm/cli#8440). */
function isLinkedToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(root).startsWith('git-clone')) return false;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'spinorbit');
  return existsSync(installed) && realpathSync(installed) === realpathSync(root);
}

if (isLinkedToTemporaryClone()) {
  console.error('npm would leave this install broken. Run it again as: npm install -g --install-links git+URL');
  process.exit(1);
}

// Under `npm install -g git+…` the settings of the outer npm would send this install elsewhere.
if (!isInstalled())
  npm('ci', '--global=false', '--dry-run=false', '--prefix', root, '--include=dev', '--ignore-scripts');

const { build } = await import('./build.js');
await build(root);
