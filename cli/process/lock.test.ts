import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readdir, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tryLock, withLock } from './lock.js'

async function newLock() {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-lock-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  return { folder, path: join(folder, 'lock') }
}

test('when its holder is killed, exactly one of many takes the lock over', async () => {
  const { folder, path } = await newLock()
  const script = `const { tryLock } = await import('${new URL('lock.js', import.meta.url)}')
    await tryLock(process.argv[1]); console.log('held'); process.stdin.resume()`
  const holder = spawn(process.execPath, ['--input-type=module', '-e', script, path])
  onTestFinished(() => holder.kill())
  await once(holder.stdout, 'data')
  expect(await tryLock(path)).toEqual({ heldBy: holder.pid })

  holder.kill('SIGKILL')
  await once(holder, 'exit')
  const winners = (await Promise.all(Array.from({ length: 20 }, () => tryLock(path)))).filter(
    (lock) => lock.release,
  )
  expect(winners).toHaveLength(1)
  await winners[0].release()
  expect(await readdir(folder)).toEqual([])
})

test('a wait can be given up, and failed work lets go', async () => {
  const { path } = await newLock()
  const nested = () => withLock(path, { signal: AbortSignal.abort() }, async () => {})

  await expect(withLock(path, {}, nested)).rejects.toMatchObject({ name: 'AbortError' })
  expect(await tryLock(path)).toHaveProperty('release')
})
