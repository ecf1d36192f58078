// Loads the command line's bundle, with its bytecode if the build left some for this Node. That saves parsing it.
const { existsSync, readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '../dist/cli.cjs');
const bytecodePath = `${filename}.${process.version}-${process.platform}-${process.arch}`;

function load() {
  const cachedData = existsSync(bytecodePath) ? readFileSync(bytecodePath) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  return { script, start: () => script.runInThisContext()(createRequire(filename), filename) };
}

module.exports = { bytecodePath, load };
