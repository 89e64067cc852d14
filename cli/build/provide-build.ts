import { cp, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { withBuild } from './with-build.ts'

/** A folder with the current `app/` and `worker/`. It is a copy, so the next build cannot remove files in use. */
export async function provideBuild(workDir: string, signal?: AbortSignal): Promise<string> {
  const buildDir = join(workDir, 'build')
  await rm(buildDir, { recursive: true, force: true })
  await withBuild(async (dist) => {
    for (const part of ['app', 'worker'])
      await cp(join(dist, part), join(buildDir, part), { recursive: true })
  }, signal)
  return buildDir
}
