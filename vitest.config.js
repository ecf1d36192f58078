import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit only catches a hang: no test measures speed.
  test: { include: ['test/**/*.test.js'], testTimeout: 120_000, maxWorkers: '100%' },
});
