import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { exitAfter } from '#cli/base/exit-after.ts'
import { bundle } from '#cli/build/bundle.ts'
import { withBuild } from '#cli/build/with-build.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { compileRegistry } from '#contracts/compile.ts'
import { contractNames } from '#contracts/deploy.ts'

/** Adds to the build what lets the package run with no compiler: the contracts' bytecode and a bundled command. */
function buildPackage(signal: AbortSignal): Promise<void> {
  return withBuild(async (dist) => {
    const artifact = await compileRegistry()
    const artifacts = Object.fromEntries(contractNames.map((name) => [name, artifact(name)]))
    await writeFile(join(dist, 'contracts.json'), JSON.stringify(artifacts))
    await bundle('cli', dist, signal)
  }, signal)
}

await exitAfter(withStopSignal(buildPackage))
