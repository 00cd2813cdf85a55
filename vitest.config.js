import { defineConfig } from 'vitest/config';

// With extra certificates, each start of Node.js takes 0.1 s longer. Only npm needs them.
const env = { NODE_EXTRA_CA_CERTS: '', CERTS_FOR_NPM: process.env.NODE_EXTRA_CA_CERTS ?? '' };
const shared = { env, testTimeout: 120_000, maxConcurrency: 3, server: { deps: { external: [/\/dist\//] } } };
const ignored = ['node_modules/**', 'dist/**'];

const named = (folder, names) => names.split(' ').map((name) => `${folder}/${name}.test.ts`);

// These run peers in real time or measure the machine's work, so each has the machine to itself.
const live = named(
  'test',
  'blame completeness daily-loop live mil47001 mil47001-segmentation mishaps opstat opstat-client outside processes reports secrets toy/toy',
);
const liveInterop = named(
  'test/interop',
  'bird browser docs limits mil47001 mil47001-messages mil47001-sr-basic ob-udpst opstat own-peers package',
);

function project(name, groupOrder, include, exclude, maxWorkers) {
  return {
    test: { ...shared, name, include, exclude: [...ignored, ...exclude], maxWorkers, sequence: { groupOrder } },
  };
}

export default defineConfig({
  test: {
    projects: [
      project('unit', 1, ['**/*.test.ts'], ['test/interop/**', ...live], 2),
      project('unit-live', 2, live, [], 1),
      project('interop', 3, ['test/interop/*.test.ts'], liveInterop, 2),
      project('interop-live', 4, liveInterop, [], 1),
    ],
  },
});
