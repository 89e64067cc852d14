import type { Hex } from 'viem'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { combineIntegrity, type Integrity } from './check-hash.ts'
import { fetchMetadata } from './fetch-metadata.ts'
import { type Listing, readListing } from './read-metadata.ts'

/** `problem` says why details are absent: a document is missing, unreachable, or cannot be parsed. */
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
    const { gateways, limits } = site
    const { document, integrity } = await fetchMetadata({
      gateways,
      uri,
      hash,
      maxBytes: limits.metadataBytes,
      signal,
    })
    return { document, integrity, problem: document ? undefined : unreadable(integrity) }
  } catch (error) {
    signal.throwIfAborted()
    return { integrity: 'unreachable', problem: toProblem(error) }
  }
}

/** Fetches a work's two metadata documents and checks each against its hash on chain. */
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
  const failed = both.filter(({ problem }) => problem)
  const worst = failed.find((checked) => checked.integrity === integrity) ?? failed[0]
  return {
    listing: readListing({ ip: ip?.document, nft: nft?.document }),
    integrity,
    problem: both.length === 0 ? missing : worst?.problem,
  }
}
