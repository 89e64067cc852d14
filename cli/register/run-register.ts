import { randomUUID } from 'node:crypto'
import pLimit from 'p-limit'
import type { Address, Hex } from 'viem'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { plural } from '#core/base/format.ts'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import { createMemoryStore, type Store } from '#core/base/store.ts'
import { type Batch, type BatchFile, createBatch } from '#core/batch/batch.ts'
import { type BatchFiles, inspectBatchFile } from '#core/batch/batch-files.ts'
import { toWork } from '#core/batch/batch-work.ts'
import type { Catalog } from '#core/batch/entries.ts'
import {
  type BatchProblem,
  findEarlier,
  listPaths,
  listProblems,
  listUnread,
  toCatalog,
  toManifest,
} from '#core/batch/load-catalog.ts'
import { registerBatch } from '#core/batch/register-batch.ts'
import type { RegisterStep } from '#core/work/register/register-works.ts'
import { CommandError } from '../base/command-error.ts'
import { printable } from '../base/printable.ts'
import { type Connection, connect, createRunOptions } from '../client/connect.ts'
import { findAccount } from '../client/find-account.ts'
import { readConfig, toOrigin } from '../client/read-config.ts'
import { askYesNo, formatProblem } from './ask.ts'
import { askLicense, askPrivacy, readManifest } from './ask-questions.ts'
import type { Flags } from './flags.ts'
import { readFiles } from './read-files.ts'
import { withProgress } from './show-progress.ts'
import { formatJson, formatResult, toResult } from './write-result.ts'
import { writeReview } from './write-review.ts'

type Context = Connection & { store: Store<Batch>; files: BatchFiles }

const labels: Partial<Record<RegisterStep, string>> = {
  fields: 'Details are complete',
  wallet: 'Wallet',
  network: 'Network',
  balance: 'Balance covers it',
  duplicate: 'Not registered before',
  grant: 'Room to store the files',
  upload: 'Upload, and read back',
  'dry-run': 'A free dry run succeeds',
  collection: 'Your collection is ready',
  register: 'Recorded on chain',
}

/** Hashes the files and reads their embedded metadata. */
async function inspectFiles(context: Context, unread: BatchFile[]): Promise<void> {
  const files = new Set(unread)
  const inspected = new Map<string, BatchFile>()
  await withProgress({ read: `Read ${plural(files.size, 'file')}` }, (run) =>
    run.step('read', (report) =>
      pLimit(3).map(files, async (file) => {
        report({ text: 'Reading your files…', fraction: inspected.size / files.size })
        inspected.set(file.id, await inspectBatchFile(context, file))
      }),
    ),
  )
  await context.store.save({
    files: context.store.read().files.map((file) => inspected.get(file.id) ?? file),
  })
}

/** What is wrong with a file, a flag or the manifest is the user's to fix. */
function blameInput(error: unknown): never {
  throw error instanceof ProblemError ? new CommandError(formatProblem(error.problem)) : error
}

/** Takes the batch page's steps in a terminal. It keeps no state: the site and the chain say what is done. */
export async function runRegister(path: string, flags: Flags, env: NodeJS.ProcessEnv): Promise<void> {
  const origin = toOrigin(flags.site, '--site')
  const key = findAccount(env)
  if (!key)
    throw new CommandError('Set COLOPHON_PRIVATE_KEY to the key of the wallet that will own the works.')
  const connection = connect(origin, await readConfig(origin), key)
  const { site, account } = connection
  const isSandbox = site.network.kind === 'sandbox'
  if (flags.fund && !isSandbox) throw new CommandError('--fund works only on the sandbox.')
  const print = flags.json ? console.error : console.log

  const empty = createBatch({
    id: randomUUID(),
    chainId: site.network.id,
    creator: flags.creator ?? '',
    now: new Date(),
  })
  const { batch, files } = await readFiles(empty, path, flags).catch(blameInput)
  const store = createMemoryStore<Batch>({ ...batch, account })
  const context = { ...connection, store, files }
  const table = await readManifest(store, files, flags).catch(blameInput)
  const manifest = table ? toManifest(table, listPaths(batch)) : undefined
  let earlier = new Map<Hex, Address>()
  const getCatalog = (): Catalog => toCatalog(site, { batch: store.read(), table, earlier })
  const getProblems = (): BatchProblem[] =>
    listProblems(getCatalog(), manifest).filter(({ entry }) => !entry?.ipId)
  const printed = new Set<string>()

  function printProblems(): void {
    for (const { where, problem, fault } of getProblems()) {
      const suggestion = fault?.suggestions?.[0] ? ` Perhaps ${printable(fault.suggestions[0])}.` : ''
      const line = `${printable(where)}: ${formatProblem(problem)}${suggestion}`
      if (!printed.has(line)) console.error(line)
      printed.add(line)
    }
  }

  async function register(): Promise<void> {
    const questions = { store, flags, getEntries: () => getCatalog().entries }
    for (const note of table?.notes ?? []) print(printable(note, 1000))
    await askLicense(questions).catch(blameInput)
    await inspectFiles(context, listUnread(getCatalog().entries, site))
    if (flags.again) {
      const edits = getCatalog().entries.map(({ row, edit }) => ({
        key: row.key,
        cells: {},
        ...edit,
        isRepeat: true,
      }))
      await store.save({ edits })
    }
    earlier = await findEarlier(site, account, getCatalog().entries)
    await askPrivacy(questions)
    printProblems()

    const ready = getCatalog().entries.filter(({ state }) => state === 'ready')
    const works = ready.flatMap((entry) => toWork(entry) ?? [])
    if (works.length === 0) return
    if (!store.read().creator && works.length === 1) await store.save({ creator: works[0]?.details.creator })
    print(`\n${await writeReview(site, { batch: store.read(), works, account })}\n`)
    if (
      !flags.dryRun &&
      !flags.yes &&
      !(await askYesNo(`Register ${plural(works.length, 'work')}?`, '--yes'))
    )
      throw new CommandError('Cancelled. Nothing was published.')

    if (flags.fund) await fundWallet(site.client, { address: account })
    await store.save({ consent: { keys: ready.map(({ row }) => row.key) } })
    const parameters = {
      table,
      dryRun: flags.dryRun,
      mayBeStored: !flags.dryRun,
      onEarlier: earlier.set.bind(earlier),
    }
    await withProgress(labels, (run) =>
      registerBatch(context, parameters, createRunOptions(context, run)),
    ).catch((error) => {
      const { code, what, why } = toProblem(error)
      throw isSandbox && code === 'insufficient-funds'
        ? new CommandError(`${what} ${why} Add --fund for practice funds.`)
        : error
    })
    printProblems()
    if (flags.dryRun) print('\nThis was a dry run. Nothing was uploaded or sent.')
  }

  await Promise.resolve().then(getCatalog).catch(blameInput)
  // A run that fails halfway still says what it has registered.
  await register().finally(() => {
    const result = toResult(site, getCatalog(), getProblems(), earlier)
    if (flags.json) console.log(formatJson(result))
    else if (result.works.length > 0) console.log(`\n${formatResult(result)}`)
  })
  const failed = new Set(getProblems().flatMap(({ entry }) => entry?.row.key ?? []))
  if (failed.size > 0)
    throw new CommandError(`${plural(failed.size, 'work')} cannot be registered. See above.`)
}
