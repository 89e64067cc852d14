// The sandbox as `npm start` runs it, with the benchmark's page beside the app: same origin, same policy.

import { join } from 'node:path'
import { build } from 'vite'
import { exitAfter } from '#cli/base/exit-after.ts'
import { provideBuild } from '#cli/build/provide-build.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { runSandbox } from '#cli/sandbox/run-sandbox.ts'
import { startWorker } from '#cli/sandbox/site/start-worker.ts'
import app from '../../../vite.config.ts'

async function startSite(options) {
  const buildDir = await provideBuild(options.dataDir)
  await build({
    configFile: false,
    logLevel: 'error',
    root: join(import.meta.dirname, 'page'),
    base: '/assets/bench/',
    worker: app.worker,
    build: { outDir: join(buildDir, 'app/assets/bench') },
  })
  return startWorker({ ...options, buildDir })
}

await exitAfter(withStopSignal((signal) => runSandbox(signal, startSite)))
