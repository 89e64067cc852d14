import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { withBuild } from '../build/with-build.ts'
import { root } from '../process/root.js'

let built: Promise<void> | undefined

/** Puts the current build of the worker in `<folder>/worker`. The sources are checked once in each process. */
export async function copyWorker(folder) {
  built ??= withBuild(() => {})
  await built
  await cp(join(root, 'dist/worker'), join(folder, 'worker'), { recursive: true })
}
