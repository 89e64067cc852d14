import { readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { withLock } from '../process/lock.js'
import { root } from '../process/root.js'
import { bundle } from './bundle.ts'
import { hashSources } from './hash-sources.ts'

const dist = join(root, 'dist')
const stamp = join(dist, 'sources.sha256')

/** Brings dist/ up to date with the sources. No other process builds until `use` is done with it. */
export function withBuild(use: (dist: string) => Promise<void> | void, signal?: AbortSignal): Promise<void> {
  return withLock(join(dist, 'build.lock'), { signal }, async () => {
    const sources = await hashSources(root)
    if (sources !== (await readFile(stamp, 'utf8').catch(() => undefined))) {
      console.log('Building Colophon…')
      // The stamp goes first and comes back last, so a build that is cut short is never taken for whole.
      await rm(stamp, { force: true })
      await bundle('app', dist, signal)
      await bundle('worker', dist, signal)
      await writeFile(stamp, sources)
    }
    await use(dist)
  })
}
