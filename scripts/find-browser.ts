import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { chromium } from '@playwright/test'
import { CommandError } from '#cli/base/command-error.ts'

// The headless shell is the same engine without the browser around it, and takes a fifth less time over the tests.
const commands = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
]

/** The path of COLOPHON_BROWSER, else of a Chromium or Chrome on PATH, else of Playwright's own. */
export function findBrowser(): string | undefined {
  const named = process.env.COLOPHON_BROWSER
  if (!named) return [...commands.flatMap(onPath), chromium.executablePath()].find(isProgram)

  const browser = [resolve(named), ...onPath(named)].find(isProgram)
  if (!browser) throw new CommandError(`COLOPHON_BROWSER names ${named}, which is not a program.`)
  return browser
}

export function findCommand(name: string): string | undefined {
  return onPath(name).find(isProgram)
}

function onPath(name: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}
