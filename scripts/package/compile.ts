import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { root } from '#cli/process/root.js'
import type * as source from '#contracts/compile.ts'

/** The contracts as they were compiled when the package was made. */
export const compileRegistry: typeof source.compileRegistry = async () => {
  const text = await readFile(join(root, 'dist/contracts.json'), 'utf8')
  const artifacts = JSON.parse(text) as Record<string, source.Artifact>
  return (name) => {
    const artifact = artifacts[name]
    if (!artifact) throw new Error(`The package holds no contract named ${name}.`)
    return artifact
  }
}
