import { join } from 'node:path'
import { CommandError } from '../base/command-error.ts'
import { tryLock } from '../process/lock.js'

/** Two sandboxes on one folder would overwrite each other's chain. */
export async function lockDataDir(dataDir: string): Promise<{ close(): Promise<void> }> {
  const lock = await tryLock(join(dataDir, 'lock')).catch((cause: NodeJS.ErrnoException) => {
    throw new CommandError(
      `Colophon cannot write to ${dataDir} (${cause.code}).\nSet COLOPHON_DATA to a folder that it can write to.`,
      { cause },
    )
  })
  if ('heldBy' in lock)
    throw new CommandError(
      `The data folder ${dataDir} is in use by another Colophon (process ${lock.heldBy}).\n` +
        'Stop that one, or set COLOPHON_DATA to another folder.',
    )
  return { close: lock.release }
}
