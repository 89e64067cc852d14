import { randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

/**
 * Takes a lock that ends with its process, however that ends. The lock is a folder with one file, named for its
 * holder. It is moved into place whole, which fails while another holder's file is there. A dead holder's file is
 * removed by its own name, so two processes that both find it cannot remove each other's.
 *
 * @param {string} path
 * @returns {Promise<{ release(): Promise<void> } | { heldBy: number }>}
 */
export async function tryLock(path) {
  const id = randomUUID()
  const name = `${process.pid}_${await identify(process.pid)}_${id}`
  const candidate = `${path}-${id}`
  await mkdir(candidate, { recursive: true })
  try {
    await writeFile(join(candidate, name), '')
    while (!(await moveInto(candidate, path))) {
      for (const holder of await readdir(path).catch(() => [])) {
        const [pid, identity] = holder.split('_')
        if (identity && identity === (await identify(Number(pid)))) return { heldBy: Number(pid) }
        await vacate(path, holder)
      }
    }
    return { release: () => vacate(path, name) }
  } finally {
    await rm(candidate, { recursive: true, force: true })
  }
}

/**
 * Waits for the lock and holds it during `work`.
 *
 * @param {string} path
 * @param {{ signal?: AbortSignal }} options
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withLock(path, { signal }, work) {
  for (;;) {
    const lock = await tryLock(path)
    if ('release' in lock) return work().finally(lock.release)
    await setTimeout(100, undefined, { signal })
  }
}

/**
 * @param {string} candidate
 * @param {string} path
 * @returns {Promise<boolean>}
 */
async function moveInto(candidate, path) {
  // Windows does not replace even an empty folder, and says EPERM.
  await rmdir(path).catch(() => {})
  const taken = process.platform === 'win32' ? ['EPERM'] : ['ENOTEMPTY', 'EEXIST']
  return rename(candidate, path).then(
    () => true,
    (error) => (taken.includes(error.code) ? false : Promise.reject(error)),
  )
}

/**
 * @param {string} path
 * @param {string} holder
 * @returns {Promise<void>}
 */
async function vacate(path, holder) {
  await rm(join(path, holder), { recursive: true, force: true })
  // This fails, as it should, if another process has already taken the lock.
  await rmdir(path).catch(() => {})
}

/**
 * Undefined for a dead process. On Linux, a live one's start time, because containers reuse process ids.
 *
 * @param {number} pid
 * @returns {Promise<string | undefined>}
 */
async function identify(pid) {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && 'alive'
    const stat = await readFile(`/proc/${pid}/stat`, 'utf8')
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    return state === 'Z' ? undefined : fields[18]
  } catch {
    return undefined
  }
}
