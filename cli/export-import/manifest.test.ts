import { copyFile, mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { readManifest } from './manifest.ts'

test('the manifest of a version 1 export opens whole', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-export-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  await copyFile('e2e/formats/v1/export.json', join(folder, 'manifest.json'))
  const released = JSON.parse(await readFile(join(folder, 'manifest.json'), 'utf8'))
  expect(await readManifest(folder)).toEqual(released)
})
