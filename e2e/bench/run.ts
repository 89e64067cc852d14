// Usage: npm run bench [name...]

import { availableParallelism, cpus, loadavg } from 'node:os'
import { CommandError } from '#cli/base/command-error.ts'
import { exitAfter } from '#cli/base/exit-after.ts'
import { benchBatch } from './batch.ts'
import { formatTable, isMet } from './figures.ts'
import { benchPortfolio } from './portfolio.ts'
import { benchQuickRegistration } from './quick-registration.ts'
import { benchRegistration } from './registration.ts'
import { benchScripts } from './scripts.ts'
import { withStage } from './stage.ts'
import { benchSlowLink, benchUpload } from './upload/upload.ts'
import { benchWorker } from './worker.ts'

/** Each takes a stage and resolves to its figures. */
const benchmarks = {
  portfolio: benchPortfolio,
  scripts: benchScripts,
  worker: benchWorker,
  registration: benchRegistration,
  upload: benchUpload,
  'slow-link': benchSlowLink,
  'quick-registration': benchQuickRegistration,
  batch: benchBatch,
}

async function run(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(benchmarks, name))
  if (unknown)
    throw new CommandError(
      `There is no benchmark "${unknown}". Choose from: ${Object.keys(benchmarks).join(', ')}.`,
    )

  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`,
  )
  const figures = []
  await withStage(async (stage) => {
    for (const name of names.length > 0 ? names : Object.keys(benchmarks)) {
      console.error(`Running ${name}…`)
      figures.push(...(await benchmarks[name](stage)))
    }
  })
  console.log(`\n${formatTable(figures)}`)
  if (!figures.every(isMet)) throw new CommandError('A target was missed.')
}

await exitAfter(run(process.argv.slice(2)))
