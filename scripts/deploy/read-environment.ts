import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { parseEnv } from 'node:util'
import { CommandError } from '#cli/base/command-error.ts'

const defaultFile = 'deploy.env'

/** The settings in `file`. The environment takes precedence. */
export async function readEnvironment(file: string | undefined): Promise<NodeJS.ProcessEnv> {
  if (file === undefined && !existsSync(defaultFile)) return process.env
  const text = await readFile(file ?? defaultFile, 'utf8').catch(() => {
    throw new CommandError(`Cannot read the settings in ${file ?? defaultFile}.`)
  })
  // An empty setting counts as unset, so it must not hide the file's.
  const given = Object.entries(process.env).filter(([, value]) => value)
  return { ...parseEnv(text), ...Object.fromEntries(given) }
}
