// Usage: node scripts/launch.js <module> [arguments]
// Installs what is missing, then runs the module in this same process, where npm's signals arrive.

import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from '../cli/process/root.js'
import { watchStopSignals } from '../cli/process/stop-signal.js'
import { install } from './install.js'

const [entry = ''] = process.argv.splice(2, 1)
const signal = watchStopSignals()

try {
  await install(signal)
} catch (error) {
  if (!signal.aborted) console.error(error instanceof Error ? error.message : error)
  process.exit(1)
}

const { register } = await import('tsx/esm/api')
register({ tsconfig: false })
await import(pathToFileURL(join(root, entry)).href)
