import { exitAfter } from '#cli/base/exit-after.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { buildPackage } from './package/build-package.ts'

await exitAfter(withStopSignal(buildPackage))
