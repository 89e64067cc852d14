import { createRequire } from 'node:module'
import { join } from 'node:path'
import { CommandError } from '../base/command-error.ts'
import { run } from '../process/run.js'

const vite = join(createRequire(import.meta.url).resolve('vite/package.json'), '../bin/vite.js')
const configs = {
  app: 'vite.config.ts',
  worker: 'worker/vite.config.ts',
  cli: 'scripts/package/vite.config.ts',
}

/** Bundles into `<buildDir>/<part>`, in a process of its own that can be stopped and gives its memory back. */
export async function bundle(
  part: keyof typeof configs,
  buildDir: string,
  signal?: AbortSignal,
): Promise<void> {
  const output = ['--outDir', join(buildDir, part), '--emptyOutDir']
  const args = [vite, 'build', '--config', configs[part], ...output, '--logLevel', 'error']
  // Under any other NODE_ENV, Vite would bundle React's development build.
  if (!(await run(process.execPath, args, { env: { NODE_ENV: 'production' }, signal })))
    throw new CommandError(`The ${part} did not build. Vite's message is above.`)
}
