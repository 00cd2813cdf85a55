import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 120_000, maxConcurrency: 3, server: { deps: { external: [/\/dist\//] } } };
const ignored = ['node_modules/**', 'dist/**'];

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'unit', include: ['**/*.test.ts'], exclude: [...ignored, 'test/interop/**'] } },
      // Several of these run in real time, so the files take turns.
      { test: { ...shared, name: 'interop', include: ['test/interop/*.test.ts'], fileParallelism: false } },
    ],
  },
});
