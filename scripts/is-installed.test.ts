import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import lockFile from '../package-lock.json' with { type: 'json' }
import { isInstalled } from './is-installed.js'

const present = { 'node_modules/a': { version: '1.0.0' } }
const deleted = { 'node_modules/b': { version: '1.0.0' } }

test.each([
  ['all is there', present, present, true],
  [
    "another platform's binary is absent",
    { ...present, 'node_modules/b': { optional: true } },
    present,
    true,
  ],
  ['npm never finished', present, undefined, false],
  ['the lock file has another version', { 'node_modules/a': { version: '1.0.1' } }, present, false],
  ['the lock file has another package', { ...present, ...deleted }, present, false],
  ['a package was deleted', deleted, deleted, false],
])('when %s', async (_, locked, recorded, expected) => {
  const root = await mkdtemp(join(tmpdir(), 'colophon-install-'))
  onTestFinished(() => rm(root, { recursive: true }))
  await mkdir(join(root, 'node_modules/a'), { recursive: true })
  await writeFile(join(root, 'package-lock.json'), JSON.stringify({ packages: { '': {}, ...locked } }))
  if (recorded)
    await writeFile(join(root, 'node_modules/.package-lock.json'), JSON.stringify({ packages: recorded }))

  expect(isInstalled(root)).toBe(expected)
})

test('the lock file names no download address, so it installs from any registry', () => {
  expect(Object.values(lockFile.packages).filter((entry) => 'resolved' in entry)).toEqual([])
})
