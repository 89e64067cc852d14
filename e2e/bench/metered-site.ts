import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { provideBuild } from '#cli/build/provide-build.ts'
import { startWorker, type Worker } from '#cli/sandbox/site/start-worker.ts'
import { startSandbox } from '#cli/sandbox/start-sandbox.ts'
import type { Network } from '#core/rpc/network.ts'

type Reading = { requests: number; read: number; written: number }

export type MeteredSite = Pick<Worker, 'url' | 'database'> & {
  /** What the worker has used since the last reading, once its background work is done. */
  readMeter(): Promise<Reading>
}

/** Runs in workerd, around the built worker, and adds up what D1 reports for each statement. */
const meterSource = (worker: string): string => `
let meterReading = { requests: 0, read: 0, written: 0 }
let meterPending = 0
function meterResult(result) {
  meterReading.read += result.meta.rows_read
  meterReading.written += result.meta.rows_written
  return result
}
function meterStatement(inner) {
  const all = () => inner.all().then(meterResult)
  async function first(column) {
    const [row = null] = (await all()).results
    return row && column ? row[column] : row
  }
  const raw = async () => (await all()).results.map(Object.values)
  return { inner, all, run: all, first, raw, bind: (...values) => meterStatement(inner.bind(...values)) }
}
export default {
  async fetch(request, env, context) {
    if (new URL(request.url).pathname === '/meter') {
      while (meterPending > 0) await scheduler.wait(5)
      const reading = Response.json(meterReading)
      meterReading = { requests: 0, read: 0, written: 0 }
      return reading
    }
    meterReading.requests++
    const DB = {
      prepare: (sql) => meterStatement(env.DB.prepare(sql)),
      batch: async (statements) => (await env.DB.batch(statements.map(({ inner }) => inner))).map(meterResult),
    }
    function waitUntil(work) {
      meterPending++
      context.waitUntil(work.finally(() => meterPending--))
    }
    return ${worker}.fetch(request, { ...env, DB }, { waitUntil })
  },
}`

/** A site on `network` with an empty database and storage of its own, for as long as `use` takes. */
export async function withMeteredSite<result>(
  network: Network,
  use: (site: MeteredSite) => Promise<result>,
): Promise<result> {
  const dataDir = await mkdtemp(join(tmpdir(), 'colophon-bench-'))
  let worker: Worker
  const sandbox = await startSandbox({
    port: 0,
    dataDir,
    network,
    async startSite(options) {
      const buildDir = await provideBuild(dataDir)
      const script = join(buildDir, 'worker/index.js')
      const built = await readFile(script, 'utf8')
      const metered = built.replace(/export\s*\{\s*([\w$]+) as default\s*\}/, (_, name) => meterSource(name))
      if (metered === built) throw new Error("The worker's default export was not found.")
      await writeFile(script, metered)
      worker = await startWorker({ ...options, buildDir })
      return worker
    },
  })
  try {
    return await use({ ...worker, readMeter: async () => (await fetch(`${worker.url}/meter`)).json() })
  } finally {
    await sandbox.close()
    await rm(dataDir, { recursive: true })
  }
}
