import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{web,worker,contracts,cli,scripts}/**/*.test.ts'],
    // Most tests drive a real chain, storage service or workerd, on two shared cores in CI.
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
})
