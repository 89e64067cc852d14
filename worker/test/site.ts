import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, onTestFinished, vi } from 'vitest'
import { listen } from '#cli/process/listen.ts'
import { startWorker } from '#cli/sandbox/site/start-worker.ts'
import { startStorage } from '#cli/sandbox/storage/start-storage.ts'
import { toWorkerEnv } from '#cli/sandbox/worker-env.ts'
import { copyWorker } from '#cli/test/copy-worker.ts'
import { networks } from '#core/rpc/networks.ts'

export const page = '<!doctype html><title>Colophon</title>'
export const chainId = 1315

/**
 * The worker in workerd, over the real storage service and a page of two files.
 * Its RPC is down, unless a test gives it one.
 */
export async function setUpSite({ build = copyWorker } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-worker-'))
  await mkdir(join(folder, 'app/assets'), { recursive: true })
  await writeFile(join(folder, 'app/index.html'), page)
  await writeFile(join(folder, 'app/assets/upload.js'), 'postMessage(1)')
  await build(folder)

  const rpcCall = vi.fn(() => new Response('Down', { status: 502 }))
  const rpc = await listen(0, () => ({ fetch: rpcCall }))
  const network = { ...networks['story-aeneid'], rpcUrl: `${rpc.url}/rpc` }
  const storage = await startStorage({ port: 0, dataDir: folder })
  const gateway = { url: 'https://gateway.example' }

  async function launch(env = {}, options = {}) {
    const dataDir = options.dataDir ?? (await mkdtemp(join(folder, 'data-')))
    const services = toWorkerEnv({ network: { ...network, ...options.network }, storage, gateway })
    const worker = await startWorker({ port: 0, dataDir, buildDir: folder, env: { ...services, ...env } })
    let closing: Promise<void> | undefined
    return { ...worker, close: () => (closing ??= worker.close()), dataDir }
  }

  const worker = await launch()
  afterAll(async () => {
    await Promise.all([worker.close(), storage.close(), rpc.close()])
    await rm(folder, { recursive: true })
  })

  /** A worker with other settings and a database of its own, until the test ends. */
  async function start(env, options) {
    const worker = await launch(env, options)
    onTestFinished(worker.close)
    return worker
  }

  return { folder, network, rpc, rpcCall, storage, worker, launch, start }
}
