// The one checker, behind /verify and `colophon verify`. It needs no network, and trusts nothing in the archive.

import type { Hash, Hex } from 'viem'
import * as z from 'zod/mini'
import { nameCreators } from '#core/work/credit-line.ts'
import { parseDocument, readListing } from '#core/work/metadata/read-metadata.ts'
import { checkBlock, checkInclusion } from './check-block.ts'
import { checkFile, checkMetadata, checkSender, checkTerms } from './check-transaction.ts'
import { decodeTransaction } from './decode-transaction.ts'
import {
  type Archive,
  evidenceSchema,
  indexSchema,
  isTooComplex,
  licenseSchema,
  type ProofClaim,
  type ProofIndex,
  parseJson,
  proofLimits,
  proofPaths,
} from './format.ts'
import { proofError } from './problems.ts'
import { type CheckedWork, listUnconfirmed, type ProofReport } from './report.ts'

type Proof = {
  archive: Archive
  index: ProofIndex
  originals: Map<string | undefined, string[]>
  given?: Hex
}

async function readJson(archive: Archive, name: string, maxBytes: number): Promise<Uint8Array> {
  const bytes = (await archive.read(name, maxBytes)) ?? new Uint8Array()
  if (isTooComplex(bytes)) throw proofError('proof-too-large')
  return bytes
}

async function readIndex(archive: Archive): Promise<ProofIndex> {
  const bytes = await readJson(archive, proofPaths.index, proofLimits.indexBytes)
  const index = parseJson(bytes, indexSchema)
  if (index?.works.length && new Set(index.works.map(({ ipId }) => ipId)).size === index.works.length)
    return index
  const isNewer = parseJson(
    bytes,
    z.object({ format: indexSchema.shape.format, version: z.int().check(z.gt(1)) }),
  )
  throw proofError(isNewer ? 'proof-newer' : 'proof-damaged')
}

const toOriginalsFolder = (name: string): string | undefined =>
  /^(works\/\w+\/original\/)[^/]+$/.exec(name)?.[1]

function groupBy<T, Key>(items: T[], toKey: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>()
  for (const item of items)
    if (groups.get(toKey(item))?.push(item) === undefined) groups.set(toKey(item), [item])
  return groups
}

async function checkWorksOf(
  { archive, index, originals, given }: Proof,
  hash: Hash,
  claims: ProofClaim[],
): Promise<CheckedWork[]> {
  const { contracts } = index
  const evidence = parseJson(
    await readJson(archive, proofPaths.evidence(hash), proofLimits.evidenceBytes),
    evidenceSchema,
  )
  if (!evidence) throw proofError('proof-damaged')
  const inclusion = await checkInclusion(hash, evidence)
  const { signed, works } = await decodeTransaction(evidence, contracts)

  const checked: CheckedWork[] = []
  for (const claim of claims) {
    const paths = proofPaths.work(claim.ipId)
    const work = works.get(claim.ipId)
    const [ip, nft] = [
      await archive.read(paths.ip, proofLimits.partBytes),
      await archive.read(paths.nft, proofLimits.partBytes),
    ]
    if ([ip, nft].some((bytes) => bytes && isTooComplex(bytes))) throw proofError('proof-too-large')
    const listing = readListing({ ip: ip && parseDocument(ip), nft: nft && parseDocument(nft) })
    const license = parseJson(await readJson(archive, paths.license, proofLimits.partBytes), licenseSchema)
    const enclosed: Hex[] = []
    for (const name of originals.get(paths.originals) ?? []) enclosed.push(await archive.sha256(name))
    // Among many works, a file is checked only against those that it matches. If it matches none, the report says so.
    const isGiven = given !== undefined && given === listing.mediaHash?.toLowerCase()
    const appliesHere = isGiven || index.works.length === 1

    checked.push({
      claim,
      license,
      title: listing.title,
      creators: nameCreators(listing.creators),
      isGiven,
      recorded: work?.pointers,
      offline: {
        file: checkFile(listing.mediaHash, { enclosed, given: appliesHere ? given : undefined }),
        metadata: checkMetadata({ ip, nft }, { pointers: work?.pointers, isRewritten: claim.rewritten }),
        terms: checkTerms(license, { work, contracts }),
        signer: checkSender(claim, signed, { ...index, work }),
        block: checkBlock(claim, inclusion, work !== undefined),
      },
      online: listUnconfirmed(license, 'A proof cannot show this by itself. Only the network can.'),
    })
  }
  return checked
}

/** Runs every check that needs no network. `given` is the SHA-256 of a file to compare with the proof. */
export async function checkProof(archive: Archive, given?: Hex): Promise<ProofReport> {
  const index = await readIndex(archive)
  const originals = groupBy(archive.names, toOriginalsFolder)
  const known = new Set([proofPaths.index, proofPaths.readme])
  for (const { ipId, transaction } of index.works)
    for (const path of [proofPaths.evidence(transaction), ...Object.values(proofPaths.work(ipId))])
      known.add(path)
  // Whoever unpacks the zip must find no unchecked file that looks like evidence.
  if (archive.names.some((name) => !known.has(toOriginalsFolder(name) ?? name)))
    throw proofError('proof-has-more')

  const works: CheckedWork[] = []
  for (const [hash, claims] of groupBy(index.works, ({ transaction }) => transaction))
    works.push(...(await checkWorksOf({ archive, index, originals, given }, hash, claims)))
  const hasUnmatchedFile = given !== undefined && !works.some(({ isGiven }) => isGiven)
  return { chainId: index.chainId, contracts: index.contracts, works, hasUnmatchedFile }
}
