import type { Hex } from 'viem'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { checkHash, combineIntegrity, type Integrity } from './check-hash.ts'
import { rateCopy } from './rate-copy.ts'
import { type Listing, parseDocument, readListing } from './read-metadata.ts'

/** `problem` says why details are absent: a document is missing, unreachable, or was had but cannot be read. */
export type CheckedListing = { listing: Listing; integrity: Integrity; problem?: Problem }

type Checked = { document?: object; integrity: Integrity; problem?: Problem }

const relyOnChain = 'Rely on the date, owner and license, which come from the chain itself.'

const missing: Problem = {
  code: 'metadata-missing',
  what: 'This work was registered without details.',
  why: 'Its record links to no title, creator or picture.',
  how: relyOnChain,
}

const unreadable = (integrity: Integrity): Problem => ({
  code: 'metadata-unreadable',
  what:
    integrity === 'verified'
      ? 'The details match their fingerprint on chain, but cannot be read.'
      : 'The details cannot be read.',
  why: 'The tool that registered this work stored them damaged, or in a form that Colophon does not know.',
  how: relyOnChain,
})

async function check(site: Site, uri: string, hash: Hex, signal: AbortSignal): Promise<Checked | undefined> {
  if (uri.trim() === '') return undefined
  try {
    const bytes = await fetchDocument({
      gateways: site.gateways,
      uri,
      maxBytes: site.limits.metadataBytes,
      rate: (bytes) => rateCopy({ bytes, hash, uri }),
      signal,
    })
    const [document, integrity] = [parseDocument(bytes), checkHash({ bytes, hash, uri })]
    return { document, integrity, problem: document ? undefined : unreadable(integrity) }
  } catch (error) {
    signal.throwIfAborted()
    return { integrity: 'unreachable', problem: toProblem(error) }
  }
}

/** Fetches a work's two metadata documents and holds each against its hash on chain. */
export async function fetchListing(
  site: Site,
  pointers: MetadataPointers,
  signal: AbortSignal,
): Promise<CheckedListing> {
  const [ip, nft] = await Promise.all([
    check(site, pointers.ipMetadataURI, pointers.ipMetadataHash, signal),
    check(site, pointers.nftMetadataURI, pointers.nftMetadataHash, signal),
  ])
  const both = [ip, nft].filter((checked) => checked !== undefined)
  const integrity = combineIntegrity(both.map((checked) => checked.integrity))
  const troubled = both.filter(({ problem }) => problem)
  const worst = troubled.find((checked) => checked.integrity === integrity) ?? troubled[0]
  return {
    listing: readListing({ ip: ip?.document, nft: nft?.document }),
    integrity,
    problem: both.length === 0 ? missing : worst?.problem,
  }
}
