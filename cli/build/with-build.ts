import { createHash } from 'node:crypto'
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { withLock } from '../process/lock.js'
import { root } from '../process/root.js'
import { bundle } from './bundle.ts'

export const buildInputs = [
  'index.html',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'vite.config.ts',
  'public',
  'core',
  'web',
  'worker',
]

const testName = /^test$|\.test\.tsx?$/
const dist = join(root, 'dist')

/** Runs `build` unless `inputs` are as they were when it last finished. Their hash is kept in `dist/<name>.sha256`. */
export async function buildIfChanged(
  name: string,
  inputs: string[],
  build: () => Promise<void>,
): Promise<void> {
  const stamp = join(dist, `${name}.sha256`)
  const hash = await hashSources(inputs)
  if (hash === (await readFile(stamp, 'utf8').catch(() => undefined))) return
  // The stamp is removed first and written last, so an interrupted build never counts as complete.
  await rm(stamp, { force: true })
  await build()
  await writeFile(stamp, hash)
}

/** Brings dist/ up to date with the sources. No other process builds until `use` is done with it. */
export function withBuild(use: (dist: string) => Promise<void> | void, signal?: AbortSignal): Promise<void> {
  return withLock(join(dist, 'build.lock'), { signal }, async () => {
    await buildIfChanged('sources', buildInputs, async () => {
      console.log('Building Colophon…')
      await bundle('app', dist, signal)
      await bundle('worker', dist, signal)
    })
    await use(dist)
  })
}

/** Hashes the content, since a checkout or a copy changes the files' times. */
async function hashSources(inputs: string[]): Promise<string> {
  const hash = createHash('sha256')

  async function add(path: string): Promise<void> {
    const found = await stat(join(root, path)).catch(() => undefined)
    if (found?.isFile()) hash.update(`${path}\0${found.size}\0`).update(await readFile(join(root, path)))
    if (found?.isDirectory())
      for (const name of (await readdir(join(root, path))).sort())
        if (!testName.test(name)) await add(`${path}/${name}`)
  }

  for (const input of inputs) await add(input)
  return hash.digest('hex')
}
