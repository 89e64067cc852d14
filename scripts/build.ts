import { exitAfter } from '#cli/base/exit-after.ts'
import { withBuild } from '#cli/build/with-build.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'

await exitAfter(
  withStopSignal((signal) => withBuild((dist) => console.log(`${dist} is up to date.`), signal)),
)
