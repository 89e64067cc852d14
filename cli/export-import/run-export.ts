import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { CID } from 'multiformats/cid'
import pLimit from 'p-limit'
import { formatBytes, plural } from '#core/base/format.ts'
import { byteCount } from '#core/settings/fields.ts'
import { parseAddress } from '#core/site/links.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { printable } from '../base/printable.ts'
import { withLock } from '../process/lock.js'
import { type CarStore, createCarStore } from './create-car-store.ts'
import { findWorks } from './find-works.ts'
import { type MissingItem, readManifest, type SavedWork, writeManifest } from './manifest.ts'
import { type ExportSettingsOptions, readExportSettings } from './read-export-settings.ts'
import { type SaveResult, saveWork, toReason } from './save-work.ts'

export type ExportOptions = ExportSettingsOptions & {
  out?: string
  received?: boolean
  maxSize?: string
  print(line: string): void
}

const parallelWorks = 4

/** Writes a wallet's files and metadata to a folder. If anything is missing, it saves the rest and then rejects. */
export async function runExport(wallet: string, options: ExportOptions): Promise<void> {
  const { print, signal } = options
  const address = parseAddress(wallet)
  if (!address)
    throw new CommandError(`${printable(wallet)} is not a wallet's address: 0x and 40 hex digits.`)
  const { data: maxBytes } = byteCount.safeParse(options.maxSize ?? '4GiB')
  if (!maxBytes) throw new CommandError('--max-size must be a size, such as 500MiB or 8GiB.')
  const folder = options.out ?? `colophon-${address}`
  const { chain, gateways, trusted } = await readExportSettings(address, options)
  const { network } = chain

  const earlier = await readManifest(folder)
  if (earlier && (earlier.address !== address || earlier.chainId !== network.id))
    throw new CommandError(
      `${folder} holds the export of another wallet or network. Choose another with --out.`,
    )

  await inFolder(folder, signal, async (scratch) => {
    const exportedAt = new Date().toISOString()
    const header = { version: 1, chainId: network.id, address, exportedAt } as const
    if (!earlier) await writeManifest(folder, { ...header, complete: false, works: [], missing: [] })

    print(`Searching ${printable(network.name)} for the works of ${address}…`)
    const onProgress = createProgressPrinter(print)
    const found = await findWorks(chain, { account: address, trusted, signal, onProgress })
    const holdings = found.holdings.filter(({ status }) => options.received || status !== 'received')

    const store = createCarStore(folder, { gateways, maxBytes, scratch, signal })
    const saved = await pLimit(parallelWorks).map(holdings, async (holding) => {
      signal?.throwIfAborted()
      const result = await saveWork(store, holding)
      print(describeWork(result))
      return result
    })
    // A worse RPC than last time must not drop what is saved from the manifest.
    const ipIds = new Set(holdings.map(({ asset }) => asset.ipId))
    for (const work of earlier?.works ?? [])
      if (!ipIds.has(work.ipId)) saved.push(await recheckWork(store, work))

    const missing = [...found.missing, ...saved.flatMap(({ missing }) => missing)]
    const works = saved.map(({ work }) => work)
    await writeManifest(folder, { ...header, complete: missing.length === 0, works, missing })

    const { sizes } = store
    const size = formatBytes(sizes.reduce((sum, each) => sum + each, 0))
    print(`${folder} has ${plural(works.length, 'work')} in ${plural(sizes.length, 'CAR')}, ${size}.`)
    const received = found.holdings.length - holdings.length
    if (received > 0)
      print(`Left out ${plural(received, 'work')} that others made. --received includes them.`)
    if (missing.length > 0) throw new ServiceError(describeMissing(missing))
  })
}

/** Runs `work` as the only export in the folder, with a scratch folder that a killed run may have left behind. */
async function inFolder(
  folder: string,
  signal: AbortSignal | undefined,
  work: (scratch: string) => Promise<void>,
): Promise<void> {
  const scratch = join(folder, '.scratch')
  try {
    await mkdir(join(folder, 'cars'), { recursive: true })
    await withLock(join(folder, '.lock'), { signal }, async () => {
      await mkdir(scratch, { recursive: true })
      await work(scratch).finally(() => rm(scratch, { recursive: true, force: true, maxRetries: 2 }))
    })
  } catch (error) {
    if (signal?.aborted) throw new CommandError('Stopped. Run the same command again to carry on.')
    if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error
    throw new CommandError(
      `Colophon cannot write to ${folder} (${error.code}). Make room, or choose another --out.`,
    )
  }
}

async function recheckWork(store: CarStore, work: SavedWork): Promise<SaveResult> {
  const cars: string[] = []
  const missing: MissingItem[] = []
  for (const cid of work.cars)
    await store.save(CID.parse(cid)).then(
      () => cars.push(cid),
      (error) => missing.push({ ipId: work.ipId, uri: `ipfs://${cid}`, reason: toReason(error) }),
    )
  return { work: { ...work, cars }, missing }
}

function createProgressPrinter(print: (line: string) => void): (share: number) => void {
  let reported = 0
  return (share) => {
    const tenths = Math.floor(share * 10)
    if (tenths > reported && tenths < 10) print(`  ${tenths * 10}% searched`)
    reported = tenths
  }
}

function describeWork({ work, missing }: SaveResult): string {
  const warning =
    work.integrity === 'mismatched' ? ' (its metadata does not match its hash on the chain)' : ''
  const title = printable(work.title ?? 'Untitled', 60)
  return `${missing.length > 0 ? 'INCOMPLETE' : 'saved     '}  ${work.ipId}  ${title}${warning}`
}

function describeMissing(missing: MissingItem[]): string {
  return [
    'The export is not complete:',
    ...missing.map(({ ipId, uri, reason }) => `  ${[ipId, uri, reason].filter(Boolean).join('  ')}`),
    'Run it again to fetch only what is missing. Add a --gateway, or set COLOPHON_RPC_URL, to try another source.',
  ].join('\n')
}
