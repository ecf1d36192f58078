// Runs the usual commands, and saves the bytecode that V8 has made for them.
import { writeFileSync } from 'node:fs';
import { bytecodePath, load } from '../bin/bundle.js';

const COMMANDS = [
  'isco',
  'orbit configs/kerr.yaml',
  'integrate configs/bound.yaml --samples 3000 --columns t,r,theta,phi --format npy',
  'inspiral configs/inspiral.yaml',
  'flux --radius 10 --workers 1',
  'flux --a 0.5 --p 30 --e 0.1 --x 0.9 --mode-tolerance 1e-2 --workers 1',
  'inspiral --a 0.5 --p 9 --e 0.01 --x 0.99 --mass-ratio 1e-3 --chi 0.1 --flux-tolerance 1e-2 --duration 1 --workers 1',
];

process.env.SPINORBIT_CACHE = '';
const { bytecode, start } = load();
const next = () => {
  const command = COMMANDS.shift();
  if (process.exitCode) return;
  if (!command) return writeFileSync(bytecodePath, bytecode());
  process.argv = [...process.argv.slice(0, 2), ...command.split(' ')];
  process.once('beforeExit', next);
  start();
};
next();
