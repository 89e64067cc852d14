import { createHash } from 'node:crypto'
import { createReadStream, openAsBlob } from 'node:fs'
import { tmpdir } from 'node:os'
import type { CID } from 'multiformats/cid'
import pLimit from 'p-limit'
import { withRetry } from 'viem'
import { signIn, toStorageContext } from '#core/account/sign-in.ts'
import { formatBytes, plural } from '#core/base/format.ts'
import { ProblemError } from '#core/base/problem.ts'
import { createSilentRun } from '#core/base/run.ts'
import { getCapabilities } from '#core/storage/capabilities.ts'
import { type PackedFile, shardBytes } from '#core/storage/pack/pack.ts'
import { type EncodedShard, encodeShard } from '#core/storage/pack/shard.ts'
import { encodeIndex } from '#core/storage/storacha/encode-index.ts'
import { storeFiles } from '#core/storage/store-files.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { type Connection, connect } from '../client/connect.ts'
import { findAccount } from '../client/find-account.ts'
import { readConfig, toOrigin } from '../client/read-config.ts'
import { DagError } from './dag/block.ts'
import type { PlacedBlock } from './dag/car.ts'
import { fetchDag, openWalk } from './dag/fetch-dag.ts'
import { readArchive } from './dag/open-archive.ts'
import { listRoots, readManifest, toCarPath } from './manifest.ts'

type Options = { site: string; env: NodeJS.ProcessEnv; print(line: string): void }

type CarOptions = Pick<Options, 'print'> & { folder: string; root: CID; signal: AbortSignal }

type Failure = { root: CID; reason: string; isService?: true }

const parallelCars = 3
/** A hosted gateway can take a moment to learn of new blocks. */
const retries = { retryCount: 2, delay: ({ count }: { count: number }) => 500 * 4 ** count }

/** Stores an export through a site. If a CAR fails, it stores the others and then rejects. */
export async function runImport(folder: string, { site, env, print }: Options): Promise<void> {
  const origin = toOrigin(site, '--site')
  const manifest = await readManifest(folder)
  if (!manifest)
    throw new CommandError(`${folder} has no manifest.json. Name a folder that \`colophon export\` wrote.`)
  const account = findAccount(env)
  if (!account)
    throw new CommandError('Set COLOPHON_PRIVATE_KEY to the key of a wallet that may sign in to the site.')

  const connection = connect(origin, await readConfig(origin), account)
  const { storage, network } = connection.site
  if (!getCapabilities(storage).keepsCids)
    throw new CommandError(
      `${origin} stores files with ${storage.kind}, which gives each upload a CID of its own.\n` +
        'The chain names the old CIDs, so the works would not find their files. Nothing was sent.\n' +
        'Import through a site with storacha or s3 storage, or give the CARs to `ipfs dag import`.',
    )
  if (network.id !== manifest.chainId)
    print(
      `These works are on chain ${manifest.chainId}, and the site reads chain ${network.id}: it will not list them.`,
    )

  await signIn(connection)
  const roots = listRoots(manifest)
  const ended = new AbortController()
  const failures: Failure[] = []
  await pLimit(parallelCars)
    .map(roots, async (root) => {
      ended.signal.throwIfAborted()
      const failure = await importCar(connection, { folder, root, print, signal: ended.signal })
      if (failure) failures.push(failure)
    })
    .finally(() => ended.abort())

  print(`${roots.length - failures.length} of ${plural(roots.length, 'CAR')} stored and read back.`)
  if (!manifest.complete) print('The export itself was not complete. Its manifest.json lists what it lacks.')
  if (failures.length === 0) return
  const lines = [
    'The import is not complete:',
    ...failures.map(({ root, reason }) => `  ${toCarPath(folder, root)} ${reason}`),
    '`colophon export` into the same folder repairs a damaged CAR. Importing again uses no more quota.',
  ]
  throw new (failures.every(({ isService }) => isService) ? ServiceError : CommandError)(lines.join('\n'))
}

/** Rejects only for what would stop the next CAR too, such as a full quota. */
async function importCar(
  connection: Connection,
  { folder, root, print, signal }: CarOptions,
): Promise<Failure | undefined> {
  // The read-back is done below, block by block, since a folder has no single stream of bytes.
  const uploader = { ...connection.uploader, verifyStored: async (): Promise<void> => {} }
  let file: PackedFile
  try {
    file = await packArchive(toCarPath(folder, root), root)
    await storeFiles(toStorageContext(connection, uploader), [file], createSilentRun(signal))
  } catch (error) {
    if (error instanceof DagError) return { root, reason: `${error.message}, and was not sent.` }
    const isTooLarge = error instanceof ProblemError && error.problem.code === 'file-too-large'
    if (isTooLarge) return { root, reason: `is too large. ${error.problem.why}` }
    throw error
  }

  const readError = await readBack(root, { gateways: connection.site.gateways, size: file.pack.size, signal })
  if (readError) return { root, reason: `was sent, and cannot be read back: ${readError}.`, isService: true }
  print(`stored  ${root}  ${formatBytes(file.pack.size)}`)
  return undefined
}

/**
 * Verifies a CAR, and splits it into shards as `packFile` does. The blocks stay as they are, and so does the
 * root. Each shard is a list of byte ranges in the CAR.
 */
async function packArchive(path: string, root: CID): Promise<PackedFile> {
  const shards: EncodedShard[] = []
  let blocks: PlacedBlock[] = []
  for await (const block of readArchive(path, openWalk(root))) {
    if (block.start - (blocks[0]?.start ?? block.start) >= shardBytes) {
      shards.push(await encodeShard(blocks))
      blocks = []
    }
    blocks.push(block)
  }
  shards.push(await encodeShard(blocks, root))

  const hash = createHash('sha256')
  const stream = createReadStream(path)
  for await (const chunk of stream) hash.update(chunk)
  const [blob, index] = await Promise.all([openAsBlob(path), encodeIndex(root, shards)])
  // Node keeps the size of a file's Blob in 32 bits.
  if (blob.size !== stream.bytesRead) throw new DagError('is 4 GiB or more, or changed while it was read')
  const file = { cid: `${root}`, sha256: `0x${hash.digest('hex')}`, size: blob.size } as const
  return { blob, pack: { ...file, shards: shards.map(({ shard }) => shard), index } }
}

/** Returns the reason if it fails. */
async function readBack(
  root: CID,
  { gateways, size, signal }: { gateways: readonly string[]; size: number; signal: AbortSignal },
): Promise<string | undefined> {
  // A file with repeats is larger as plain bytes than as a CAR.
  const walk = openWalk(root, Math.max(size, 4 * 2 ** 30))
  const origins = gateways.map((gateway) => new URL(gateway).origin)
  const fetchAll = (): Promise<void> => fetchDag(walk, { gateways: origins, scratch: tmpdir(), signal })
  try {
    await withRetry(fetchAll, { ...retries, shouldRetry: ({ error }) => error instanceof DagError, signal })
  } catch (error) {
    if (error instanceof DagError) return error.message
    throw error
  }
}
