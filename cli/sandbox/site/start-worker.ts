import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { basename, join } from 'node:path'
import type { D1Database } from '@cloudflare/workers-types'
import { Miniflare, type MiniflareOptions } from 'miniflare'
import wrangler from '../../../wrangler.json' with { type: 'json' }
import type { Listener } from '../../process/listen.ts'
import { root } from '../../process/root.js'
import { startWatchdog } from '../../process/watchdog.ts'
import { migrate } from './migrate.ts'

export type SiteOptions = {
  port: number
  dataDir: string
  /** The worker's settings. */
  env: Record<string, string>
  signal?: AbortSignal
}

type Options = SiteOptions & {
  /** Holds `worker/index.js` and `app/`. */
  buildDir: string
}

export type Worker = Listener & {
  database(): Promise<D1Database>
  /** Loads a new build, at the same URL. */
  reload(): Promise<void>
}

// After a SIGKILL, workerd would live on and keep the site's port. Miniflare does not expose its process.
subscribe('child_process', (message) => {
  const child = (message as { process: ChildProcess }).process
  child.once('spawn', () => {
    if (basename(child.spawnfile, '.exe') === 'workerd') startWatchdog(child)
  })
})

/** Runs the worker in workerd as wrangler.json describes it, with its database in `<dataDir>/d1`. */
export async function startWorker(options: Options): Promise<Worker> {
  const miniflare = createMiniflare(await configure(options))
  const database = (): Promise<D1Database> => miniflare.getD1Database('DB')
  const applyMigrations = async (): Promise<void> =>
    migrate(await database(), join(root, 'worker/migrations'))

  try {
    const { origin, port } = await miniflare.ready
    await applyMigrations()
    return {
      url: origin,
      database,
      async reload(): Promise<void> {
        await miniflare.setOptions(await configure({ ...options, port: Number(port) }))
        await applyMigrations()
      },
      close: () => miniflare.dispose(),
    }
  } catch (error) {
    // Disposing of an instance that never started rejects with the same error again.
    await miniflare.dispose().catch(() => {})
    throw error
  }
}

async function configure({ port, dataDir, env, buildDir }: Options): Promise<MiniflareOptions> {
  const { binding, html_handling, not_found_handling, run_worker_first } = wrangler.assets
  return {
    host: '127.0.0.1',
    port,
    // By default Miniflare fetches `request.cf` from Cloudflare.
    cf: false,
    // Given a script in place of a list, Miniflare would parse all of it in search of imports.
    modules: [{ type: 'ESModule', path: join(buildDir, 'worker/index.js') }],
    modulesRoot: buildDir,
    compatibilityDate: wrangler.compatibility_date,
    compatibilityFlags: wrangler.compatibility_flags,
    bindings: env,
    d1Databases: { DB: 'colophon' },
    d1Persist: join(dataDir, 'd1'),
    assets: {
      directory: join(buildDir, 'app'),
      binding,
      routerConfig: { has_user_worker: true, invoke_user_worker_ahead_of_assets: run_worker_first },
      assetConfig: {
        html_handling: html_handling as 'none',
        not_found_handling: not_found_handling as 'none',
      },
    },
  }
}

/** Miniflare's own signal handlers exit at once, which would leave the chain running and unsaved. */
function createMiniflare(options: MiniflareOptions): Miniflare {
  const signals = ['SIGINT', 'SIGTERM'] as const
  const ours = new Set(signals.flatMap((signal) => process.listeners(signal)))
  const miniflare = new Miniflare(options)
  for (const signal of signals)
    for (const listener of process.listeners(signal)) if (!ours.has(listener)) process.off(signal, listener)
  return miniflare
}
