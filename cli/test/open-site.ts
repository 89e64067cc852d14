import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { openSharedChain } from '#core/rpc/test/shared-chain.ts'
import { startGateway } from '../sandbox/gateway/routes.ts'
import { startWorker } from '../sandbox/site/start-worker.ts'
import { startStorage } from '../sandbox/storage/start-storage.ts'
import { toWorkerEnv } from '../sandbox/worker-env.ts'
import { copyWorker } from './copy-worker.ts'

/** A sandbox's services for one test file, and sites over them whose app is a blank page. */
export async function openServices() {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-site-'))
  await mkdir(join(folder, 'app'))
  await writeFile(join(folder, 'app/index.html'), '<!doctype html><title>Colophon</title>')
  const [network, storage] = await Promise.all([
    openSharedChain(),
    startStorage({ port: 0, dataDir: folder }),
    copyWorker(folder),
  ])
  const gateway = await startGateway({ port: 0, dataDir: folder })
  const running = [storage, gateway]
  afterAll(async () => {
    await Promise.all(running.map((part) => part.close()))
    await rm(folder, { recursive: true })
  })

  /** With `remoteStorage`, the site stores its files with that provider. */
  async function startSite(settings = {}, remoteStorage = undefined) {
    const dataDir = await mkdtemp(join(folder, 'site-'))
    const env = {
      ...toWorkerEnv(remoteStorage ? { network, remoteStorage } : { network, storage, gateway }),
      ...settings,
    }
    const site = await startWorker({ port: 0, dataDir, buildDir: folder, env })
    running.push(site)
    return site
  }

  return { folder, network, storage, gateway, startSite }
}

/** The same, with one site running. */
export async function openTestSite() {
  const services = await openServices()
  return { ...services, url: (await services.startSite()).url }
}
