import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { withBuild } from '../build/with-build.ts'

/** Puts the current build of the worker in `<folder>/worker`. */
export function copyWorker(folder) {
  return withBuild((dist) => cp(join(dist, 'worker'), join(folder, 'worker'), { recursive: true }))
}
