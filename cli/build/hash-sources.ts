import { createHash } from 'node:crypto'
import { readdir, readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'

const inputs = [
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

/** By content and not by time: a checkout or a copy sets times that say nothing. */
export async function hashSources(root: string): Promise<string> {
  const hash = createHash('sha256')

  async function add(path: string): Promise<void> {
    const found = await stat(join(root, path)).catch(() => undefined)
    if (found?.isFile()) hash.update(`${path}\0${found.size}\0`).update(await readFile(join(root, path)))
    if (found?.isDirectory())
      for (const name of (await readdir(join(root, path))).sort())
        if (!isTest(name)) await add(`${path}/${name}`)
  }

  for (const input of inputs) await add(input)
  return hash.digest('hex')
}

function isTest(name: string): boolean {
  return name === 'test' || /\.test\.tsx?$/.test(name)
}
