import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { parseEnv } from 'node:util'
import { CommandError } from '#cli/base/command-error.ts'

const usualFile = 'deploy.env'

/** The environment, over the settings in `file`. */
export async function readEnvironment(file: string | undefined): Promise<NodeJS.ProcessEnv> {
  if (file === undefined && !existsSync(usualFile)) return process.env
  const text = await readFile(file ?? usualFile, 'utf8').catch(() => {
    throw new CommandError(`Cannot read the settings in ${file ?? usualFile}.`)
  })
  // An empty setting counts as unset, so it must not hide the file's.
  const given = Object.entries(process.env).filter(([, value]) => value)
  return { ...parseEnv(text), ...Object.fromEntries(given) }
}
