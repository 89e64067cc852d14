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
import { type Archive, openArchive } from './dag/open-archive.ts'
import { saveDag } from './dag/save-dag.ts'
import { findWorks } from './find-works.ts'
import {
  type Gap,
  type Manifest,
  readManifest,
  type SavedWork,
  toCarPath,
  writeManifest,
} from './manifest.ts'
import { openSource, type SourceOptions } from './open-source.ts'
import { type Shelf, saveWork, toReason } from './save-work.ts'

export type ExportOptions = SourceOptions & {
  out?: string
  received?: boolean
  maxSize?: string
  print(line: string): void
}

const parallelWorks = 4

/** Writes a wallet's files and metadata to a folder. Rejects, once it has saved all it can, if anything is missing. */
export async function runExport(wallet: string, options: ExportOptions): Promise<void> {
  const { print, signal } = options
  const address = parseAddress(wallet)
  if (!address)
    throw new CommandError(`${printable(wallet)} is not a wallet's address: 0x and 40 hex digits.`)
  const { data: maxBytes } = byteCount.safeParse(options.maxSize ?? '4GiB')
  if (!maxBytes) throw new CommandError('--max-size must be a size, such as 500MiB or 8GiB.')
  const folder = options.out ?? `colophon-${address}`
  const { network, client, gateways, vouched } = await openSource(address, options)

  const earlier = await readManifest(folder)
  if (earlier && (earlier.address !== address || earlier.chainId !== network.id))
    throw new CommandError(
      `${folder} holds the export of another wallet or network. Choose another with --out.`,
    )

  await inFolder(folder, signal, async (scratch) => {
    const heading = {
      version: 1,
      chainId: network.id,
      address,
      exportedAt: new Date().toISOString(),
    } as const
    if (!earlier) await writeManifest(folder, { ...heading, complete: false, works: [], missing: [] })

    print(`Searching ${printable(network.name)} for the works of ${address}…`)
    const onProgress = reportTenths(print)
    const found = await findWorks(client, { network, account: address, vouched, signal, onProgress })
    const holdings = found.holdings.filter(({ status }) => options.received || status !== 'received')

    const { shelf, sizes } = openShelf(folder, { gateways, maxBytes, scratch, signal })
    const saved = await pLimit(parallelWorks).map(holdings, async (holding) => {
      signal?.throwIfAborted()
      const outcome = await saveWork(shelf, holding)
      print(describe(outcome))
      return outcome
    })
    // A worse RPC than last time must not drop what is saved from the manifest.
    const ipIds = new Set(holdings.map(({ asset }) => asset.ipId))
    for (const work of earlier?.works ?? [])
      if (!ipIds.has(work.ipId)) saved.push(await keepWork(shelf, work))

    const missing = [...found.gaps, ...saved.flatMap(({ gaps }) => gaps)]
    const works = saved.map(({ work }) => work)
    await writeManifest(folder, { ...heading, complete: missing.length === 0, works, missing })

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

/** Works share files, and each is fetched once. */
function openShelf(
  folder: string,
  options: Omit<Parameters<typeof saveDag>[1], 'path'>,
): { shelf: Shelf; sizes: number[] } {
  const saving = new Map<string, Promise<unknown>>()
  const opened = new Map<string, Promise<Archive>>()
  const sizes: number[] = []
  const shelf: Shelf = {
    save(root) {
      const path = toCarPath(folder, root)
      const saved = saving.get(path) ?? saveDag(root, { ...options, path }).then((size) => sizes.push(size))
      saving.set(path, saved)
      return saved
    },
    open(root) {
      const path = toCarPath(folder, root)
      const archive = opened.get(path) ?? openArchive(path, root)
      // The latest few stay open, since a whole collection may point into one folder.
      opened.delete(path)
      opened.set(path, archive)
      for (const oldest of [...opened.keys()].slice(0, -4 * parallelWorks)) opened.delete(oldest)
      return archive
    },
  }
  return { shelf, sizes }
}

async function keepWork(shelf: Shelf, work: SavedWork): Promise<{ work: SavedWork; gaps: Gap[] }> {
  const cars: string[] = []
  const gaps: Gap[] = []
  for (const cid of work.cars)
    await shelf.save(CID.parse(cid)).then(
      () => cars.push(cid),
      (error) => gaps.push({ ipId: work.ipId, uri: `ipfs://${cid}`, reason: toReason(error) }),
    )
  return { work: { ...work, cars }, gaps }
}

function reportTenths(print: (line: string) => void): (share: number) => void {
  let reported = 0
  return (share) => {
    const tenths = Math.floor(share * 10)
    if (tenths > reported && tenths < 10) print(`  ${tenths * 10}% searched`)
    reported = tenths
  }
}

function describe({ work, gaps }: { work: SavedWork; gaps: Gap[] }): string {
  const warning =
    work.integrity === 'mismatched' ? ' (its metadata does not match its hash on the chain)' : ''
  const title = printable(work.title ?? 'Untitled', 60)
  return `${gaps.length > 0 ? 'INCOMPLETE' : 'saved     '}  ${work.ipId}  ${title}${warning}`
}

function describeMissing(missing: Manifest['missing']): string {
  return [
    'The export is not complete:',
    ...missing.map(({ ipId, uri, reason }) => `  ${[ipId, uri, reason].filter(Boolean).join('  ')}`),
    'Run it again to fetch only what is missing. Add a --gateway, or set COLOPHON_RPC_URL, to try another source.',
  ].join('\n')
}
