import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const FILES = {
  test: ['test/**/*.test.js'],
  slow: ['test/**/*.slow.js'],
  unit: ['test/**/{reference,numerics,classify,encounters,layout,brackets,document,records,quick-numbers}.test.js'],
};

// The limits only catch a hang: no test measures speed.
export default defineConfig(({ mode }) => ({
  test: {
    include: FILES[mode],
    testTimeout: mode === 'slow' ? 900_000 : 120_000,
    // Never the user's own.
    env: { SPINORBIT_CACHE: here('.cache/tests') },
    maxWorkers: '100%',
    // No module keeps state, so the files can share the code that is loaded and compiled.
    isolate: false,
    // The library is tested as it is built, which is also far quicker than its transformed source.
    alias: [{ find: /^.*\/src\/index\.ts$/, replacement: here('dist/index.js') }],
    server: { deps: { external: [/\/dist\//] } },
  },
}));
