import { provideBuild } from '../../build/provide-build.ts'
import type { Listener } from '../../process/listen.ts'
import { checkSite } from './check-site.ts'
import { type SiteOptions, startWorker } from './start-worker.ts'

export async function startBuiltSite({ port, dataDir, env, signal }: SiteOptions): Promise<Listener> {
  const buildDir = await provideBuild(dataDir, signal)
  return checkSite(await startWorker({ port, dataDir, env, buildDir }))
}
