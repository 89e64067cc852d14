import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { root } from '#cli/process/root.js'
import { run } from '#cli/process/run.js'

const packages = {
  biome: '@biomejs/biome',
  tsc: 'typescript',
  knip: 'knip',
  vitest: 'vitest',
  playwright: '@playwright/test',
}

export type Tool = keyof typeof packages

/** Runs an installed tool with no shell in between, so that a signal to stop reaches it. */
export async function runTool(tool: Tool, args: string[], signal: AbortSignal): Promise<boolean> {
  const folder = join(root, 'node_modules', packages[tool])
  const { bin } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'))
  return run(process.execPath, [join(folder, bin[tool]), ...args], { env: { NODE_ENV: undefined }, signal })
}
