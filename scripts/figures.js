// Draws the manual's figures again. Usage: node scripts/figures.js [NAME]. The tutorial's need a Python with emcee, which PYTHON may name.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { anglesDrawing } from './angles-drawing.js';
import { drawingScript, notebook } from './tutorial.js';

const root = fileURLToPath(new URL('..', import.meta.url));

const PLOTS = {
  orbit: 'configs/bound.yaml',
  inspiral: 'configs/emri.yaml --view inspiral',
  strain: 'configs/inspiral.yaml --view strain',
  spectrum: '--p 10 --e 0.5 --view spectrum',
  corner:
    'configs/emri.yaml --qS 1 --phiS 2 --qK 2 --phiK 1 --response --parameters central_mass,body_mass,a,e,chi --view corner',
  spectrogram: 'configs/emri.yaml --view spectrogram',
  kick: '--a 0.9 --p 7.6 --e 0.35 --x 0.6 --M 1e6 --mu 10 --T 1 --kicks --view dephasing --versus {kicks:false}',
  sensitivity: 'configs/emri.yaml --view sensitivity',
};

writeFileSync(`${root}docs/figures/angles.svg`, anglesDrawing());
for (const [name, line] of Object.entries(PLOTS)) {
  if (!name.match(process.argv[2] ?? '')) continue;
  const args = ['bin/spinorbit.js', 'plot', ...line.split(' '), '-o', `docs/figures/${name}.png`];
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

writeFileSync(`${root}docs/tutorial.ipynb`, notebook());
if ('tutorial'.match(process.argv[2] ?? '')) {
  const env = { ...process.env, PYTHONPATH: `${root}python` };
  execFileSync(process.env.PYTHON ?? 'python3', ['-c', drawingScript()], { cwd: `${root}docs`, env, stdio: 'inherit' });
}
