// The least that each kind of work can cost in Node. Usage: baselines.js rows|strings COUNT [FILE]
import { openSync, writeSync } from 'node:fs';

const [kind, countText, path] = process.argv.slice(2);
const count = Number(countText);

/** For each row: two sines and cosines, an acos, an atan2, and the write of 13 doubles. */
function rows() {
  const file = openSync(path, 'w');
  const block = new Float64Array(13 * 5000);
  for (let row = 0; row < count; ) {
    for (let i = 0; i < block.length; i += 13, row++) {
      const ell = 5e-5 * row;
      const varpi = -4e-5 * row;
      const x = Math.cos(ell);
      const y = Math.sin(ell);
      block[i] = Math.cos(varpi);
      block[i + 1] = Math.sin(varpi);
      block[i + 2] = Math.acos(0.8 * y);
      block[i + 3] = Math.atan2(0.6 * y, x);
    }
    writeSync(file, block);
  }
}

function strings() {
  let length = 0;
  for (let i = 1; i <= count; i++) length += String(i * (Math.PI / 1e4)).length;
  console.log(length);
}

({ rows, strings })[kind]();
