import { withBuild } from '#cli/build/with-build.ts'
import { exitAfter } from '#cli/exit-after.ts'
import { watchStopSignals } from '#cli/process/stop-signal.js'

await exitAfter(withBuild((dist) => console.log(`${dist} is up to date.`), watchStopSignals()))
