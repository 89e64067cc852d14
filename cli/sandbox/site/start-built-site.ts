import { cp, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { withBuild } from '../../build/with-build.ts'
import type { Listener } from '../listen.ts'
import type { SiteOptions } from '../start-sandbox.ts'
import { checkSite } from './check-site.ts'
import { startWorker } from './start-worker.ts'

export async function startBuiltSite({ port, dataDir, env, signal }: SiteOptions): Promise<Listener> {
  // The sandbox runs a copy, so that the next build does not take files from under its open pages.
  const buildDir = join(dataDir, 'build')
  await rm(buildDir, { recursive: true, force: true })
  await withBuild(async (dist) => {
    for (const part of ['app', 'worker'])
      await cp(join(dist, part), join(buildDir, part), { recursive: true })
  }, signal)

  return checkSite(await startWorker({ port, dataDir, env, buildDir }))
}
