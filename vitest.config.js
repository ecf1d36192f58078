import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The limits only catch a hang: no test measures speed.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'slow' ? 'test/**/*.slow.js' : 'test/**/*.test.js'],
    testTimeout: mode === 'slow' ? 900_000 : 120_000,
    // Never the user's own.
    env: { SPINORBIT_CACHE: fileURLToPath(new URL('.cache/tests', import.meta.url)) },
    maxWorkers: '100%',
  },
}));
