import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** These start whole commands. Begun last, they would leave the other cores idle. */
const slowFiles = /(cli\/main|run-demo|package|deploy|secrets)\.test\.ts$/

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (slowFiles.test(moduleId) ? 0 : 1)
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b))
  }
}

export default defineConfig({
  test: {
    include: ['{core,web,worker,contracts,cli,scripts}/**/*.test.ts'],
    // Most tests drive a real chain, storage service or workerd, on two shared cores in CI.
    maxWorkers: 3,
    // Files that share an outside chain run in turn: while anvil mines for one, a call can give another a wrong answer.
    fileParallelism: !process.env.COLOPHON_RPC_URL,
    sequence: { sequencer: SlowFirst },
    // Loading viem and Storacha anew for each file took a third of the time.
    isolate: false,
    setupFiles: 'scripts/test/clean-up.ts',
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
})
