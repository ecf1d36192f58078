// Times likelihoods that are drawn from the Fisher matrix, after the set-up. Prints the seconds of 100.
// Usage: node bench/likelihoods.js COUNT [KEYS], where KEYS is JSON that changes the source of configs/emri.yaml.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { likelihood } from '../dist/index.js';
import { seededDraws } from './random.js';

const [count, keys] = [Number(process.argv[2]), JSON.parse(process.argv[3] ?? '{}')];
const source = parse(readFileSync(new URL('../configs/emri.yaml', import.meta.url), 'utf8'));
const like = likelihood({
  ...source,
  view_theta: null,
  qS: 1,
  phiS: 2,
  qK: 2,
  phiK: 1,
  duration: '1 yr',
  response: true,
  ...keys,
});

/** Cholesky's factor of the covariance. */
const root = [];
for (const [i, row] of like.fisher.covariance.entries()) {
  root.push([]);
  for (let k = 0; k <= i; k++) {
    const rest = root[i].reduce((sum, entry, j) => sum - entry * root[k][j], row[k]);
    root[i].push(k < i ? rest / root[k][k] : Math.sqrt(rest));
  }
}

const uniform = seededDraws();
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

like(like.truth);
const began = performance.now();
for (let call = 0; call < count; call++) {
  const z = like.truth.map(normal);
  const value = like(root.map((row, i) => row.reduce((sum, entry, k) => sum + entry * z[k], like.truth[i])));
  if (!Number.isFinite(value)) throw new Error('a point has no likelihood');
}
console.log((performance.now() - began) / 10 / count);
