import pLimit from 'p-limit'
import type { Address, Hex } from 'viem'
import { formatBytes } from '#core/base/format.ts'
import type { ReportProgress } from '#core/base/run.ts'
import { withRateLimitRetry } from '#core/rpc/rpc-errors.ts'
import type { Site } from '#core/site/site.ts'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'
import { fetchBlob } from '#core/storage/gateway/fetch-file.ts'
import type { Asset } from '#core/work/asset.ts'
import { rateCopy } from '#core/work/metadata/check-hash.ts'
import { toFileName } from '#core/work/metadata/file-types.ts'
import { type Listing, parseDocument, readListing } from '#core/work/metadata/read-metadata.ts'
import { createProver, type WorkEvidence } from './create-prover.ts'
import { type ProofIndex, proofLimits, proofPaths, writeJson } from './format.ts'
import { getProofContracts } from './get-proof-contracts.ts'
import readme from './readme.txt?raw'
import type { ZipEntry } from './write-zip.ts'

export type ProvenWork = WorkEvidence & { listing: Listing; index: Pick<ProofIndex, 'chainId' | 'contracts'> }

export type GatherOptions = {
  withOriginals: boolean
  hash(blob: Blob): Promise<Hex>
  writeCertificate(work: ProvenWork): Promise<string>
  signal?: AbortSignal
  report?: ReportProgress
}

export type ProofFiles = {
  entries: ZipEntry[]
  /** Works whose transaction the network did not return. */
  omitted: Address[]
  /** Works whose original was wanted, and could not be fetched and verified. */
  withoutOriginal: Address[]
}

async function fetchDocuments(
  { gateways, limits }: Site,
  { pointers }: WorkEvidence,
  signal?: AbortSignal,
): Promise<Partial<Record<'ip' | 'nft', Uint8Array<ArrayBuffer>>>> {
  const fetchOne = async (uri = '', hash: Hex = '0x'): Promise<Uint8Array<ArrayBuffer> | undefined> => {
    const maxBytes = Math.min(limits.metadataBytes, proofLimits.partBytes)
    return fetchDocument({
      gateways,
      uri,
      maxBytes,
      rate: (bytes) => rateCopy({ bytes, hash, uri }),
      signal,
    }).catch(() => undefined)
  }
  const [ip, nft] = await Promise.all([
    fetchOne(pointers?.ipMetadataURI, pointers?.ipMetadataHash),
    fetchOne(pointers?.nftMetadataURI, pointers?.nftMetadataHash),
  ])
  return { ip, nft }
}

/** The files of a proof of these works. It rejects only if none of them can be proven. */
export async function gatherProof(site: Site, assets: Asset[], options: GatherOptions): Promise<ProofFiles> {
  const { network, gateways, limits } = site
  const { signal, report } = options
  const client = withRateLimitRetry(site.client, signal)
  const index = { chainId: network.id, contracts: await getProofContracts(client, network) }
  const prove = createProver(client, { network, contracts: index.contracts })
  const gathered: ProofFiles = { entries: [], omitted: [], withoutOriginal: [] }
  const reportCount = (doing: string, done: number, count: number): void =>
    report?.({ text: count > 1 ? `${doing}: ${done + 1} of ${count}` : `${doing}…`, fraction: done / count })

  const proven: WorkEvidence[] = []
  let failure: unknown
  for (const [at, asset] of assets.entries()) {
    reportCount('Reading the chain', at, assets.length)
    try {
      proven.push(await prove(asset))
    } catch (error) {
      signal?.throwIfAborted()
      failure ??= error
      gathered.omitted.push(asset.ipId)
    }
  }
  if (proven.length === 0) throw failure

  function fetchOriginal({ mediaUrl: uri = '', mediaHash, mediaSize }: Listing): Promise<Blob | undefined> {
    const onProgress = (doneBytes: number): void =>
      proven.length > 1
        ? undefined
        : report?.({
            text: `Fetching the original: ${formatBytes(doneBytes)}`,
            fraction: doneBytes / (mediaSize ?? limits.fileBytes),
          })
    const accept = async (blob: Blob): Promise<boolean> =>
      (await options.hash(blob)) === mediaHash?.toLowerCase()
    return fetchBlob({
      gateways,
      uri,
      maxBytes: Math.min(mediaSize ?? Infinity, limits.fileBytes),
      accept,
      onProgress,
      signal,
    })
  }

  let done = 0
  const folders = await pLimit(4).map(proven, async (work) => {
    const paths = proofPaths.work(work.claim.ipId)
    const { ip, nft } = await fetchDocuments(site, work, signal)
    signal?.throwIfAborted()
    const listing = readListing({ ip: ip && parseDocument(ip), nft: nft && parseDocument(nft) })
    const { title = 'original', mediaType, mediaUrl: uri } = listing
    const isWanted = options.withOriginals && uri !== undefined
    const original = isWanted && listing.mediaHash ? await fetchOriginal(listing) : undefined
    if (isWanted && !original) gathered.withoutOriginal.push(work.claim.ipId)
    const files: [string, ZipEntry[1] | undefined][] = [
      [paths.certificate, await options.writeCertificate({ ...work, listing, index })],
      [paths.ip, ip],
      [paths.nft, nft],
      [paths.license, writeJson(work.license)],
      [paths.originals + toFileName({ title, mediaType, uri: uri ?? '' }), original],
    ]
    reportCount('Gathering the works', done++, proven.length)
    return files.filter((file): file is ZipEntry => file[1] !== undefined)
  })

  const whole: ProofIndex = {
    format: 'colophon-proof',
    version: 1,
    ...index,
    works: proven.map(({ claim }) => claim),
  }
  const transactions = new Map(proven.map(({ claim, evidence }) => [claim.transaction, evidence]))
  gathered.entries = [
    [proofPaths.index, writeJson(whole)],
    [proofPaths.readme, readme],
    ...[...transactions].map(
      ([hash, evidence]): ZipEntry => [proofPaths.evidence(hash), writeJson(evidence)],
    ),
    ...folders.flat(),
  ]
  return gathered
}
