import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { findBrowser } from './find-browser.ts'

test('a named browser comes first, then a program on PATH', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-browser-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  onTestFinished(vi.unstubAllEnvs)
  for (const [name, mode] of [
    ['chromium', 0o644],
    ['google-chrome', 0o755],
    ['mine', 0o755],
  ])
    await writeFile(join(folder, name), '', { mode })
  vi.stubEnv('PATH', folder)

  for (const [named, found] of [
    ['', 'google-chrome'],
    ['mine', 'mine'],
    [join(folder, 'mine'), 'mine'],
  ]) {
    vi.stubEnv('COLOPHON_BROWSER', named)
    expect(findBrowser()).toBe(join(folder, found))
  }
  vi.stubEnv('COLOPHON_BROWSER', 'missing')
  expect(findBrowser).toThrow('COLOPHON_BROWSER names missing, which is not a program.')
})
