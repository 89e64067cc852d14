import { withBuild } from '#cli/build/with-build.ts'
import { exitAfter } from '#cli/exit-after.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'

await exitAfter(
  withStopSignal((signal) => withBuild((dist) => console.log(`${dist} is up to date.`), signal)),
)
