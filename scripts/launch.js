// Usage: node scripts/launch.js <module> [arguments]
// Installs what is missing, then runs the module in this same process, where npm's signals arrive.

import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from '../cli/process/root.js'
import { withStopSignal } from '../cli/process/stop-signal.js'
import { install } from './install.js'

const [entry = ''] = process.argv.splice(2, 1)

try {
  await withStopSignal(install)
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exit(1)
}

const { register } = await import('tsx/esm/api')
register({ tsconfig: false })
await import(pathToFileURL(join(root, entry)).href)
