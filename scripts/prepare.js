// npm runs `prepare` after every install in a checkout, where it has nothing to do: `npm start` builds what it
// needs. It is also the only script that npm runs before it packs a git dependency, so it cannot be `prepack`.

import { spawnSync } from 'node:child_process'
import { isAbsolute } from 'node:path'
import { root } from '../cli/process/root.js'

// This is a path when npm is about to pack the folder, and a file: URL when it only links to it, as npx does.
// It is not passed on, or the install below would come back here.
const { npm_package_resolved: resolved = '', ...env } = process.env

if (isAbsolute(resolved) || ['pack', 'publish'].includes(env.npm_command ?? '')) {
  const { status } = spawnSync(process.execPath, ['scripts/launch.js', 'scripts/package.ts'], {
    cwd: root,
    env,
    // The output of `npm pack` is the tarball's name, which scripts read.
    stdio: ['ignore', process.stderr, process.stderr],
  })
  process.exitCode = status ?? 1
}
