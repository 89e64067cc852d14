import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { bundle } from '#cli/build/bundle.ts'
import { buildIfChanged, buildInputs, withBuild } from '#cli/build/with-build.ts'

const inputs = [...buildInputs, 'wrangler.json', 'cli', 'contracts', 'scripts/package']

/** Adds to the build what lets the package run with no compiler: the contracts' bytecode and a bundled command. */
export function buildPackage(signal?: AbortSignal): Promise<void> {
  async function build(dist: string): Promise<void> {
    // Loading these takes longer than finding that nothing has changed.
    const { compileRegistry } = await import('#contracts/compile.ts')
    const { contractNames } = await import('#contracts/deploy.ts')
    const artifact = await compileRegistry()
    const artifacts = Object.fromEntries(contractNames.map((name) => [name, artifact(name)]))
    await writeFile(join(dist, 'contracts.json'), JSON.stringify(artifacts))
    await bundle('cli', dist, signal)
  }
  return withBuild((dist) => buildIfChanged('package', inputs, () => build(dist)), signal)
}
