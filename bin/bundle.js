// Loads the command line's bundle, with its bytecode if the build left some for this Node. That saves parsing it.
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '../dist/cli.cjs');
const bytecodePath = `${filename}.${process.version}-${process.platform}-${process.arch}`;

/**
 * V8 checks only the length of the source, and trusts the rest. So the file holds the source, and the bytecode twice:
 * comparing copies is quicker than loading any checksum.
 */
function bytecodeFor(source) {
  try {
    const kept = readFileSync(bytecodePath);
    const middle = (kept.length + source.length) >> 1;
    const [bytecode, copy] = [kept.subarray(source.length, middle), kept.subarray(middle)];
    return source.equals(kept.subarray(0, source.length)) && bytecode.equals(copy) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function load() {
  const source = readFileSync(filename);
  const script = new Script(source.toString('latin1'), { filename, cachedData: bytecodeFor(source) });
  return {
    start: () => script.runInThisContext()(createRequire(filename), filename),
    bytecode() {
      const bytes = script.createCachedData();
      return Buffer.concat([source, bytes, bytes]);
    },
  };
}

module.exports = { bytecodePath, load };
