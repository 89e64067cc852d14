import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{core,web,worker,contracts,cli,scripts}/**/*.test.ts'],
    // Most tests drive a real chain, storage service or workerd, on two shared cores in CI.
    maxWorkers: 3,
    // Loading viem and Storacha anew for each file took a third of the time.
    isolate: false,
    setupFiles: 'scripts/test/clean-up.ts',
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
})
