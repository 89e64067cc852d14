import { queryOptions, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import type { Hex } from 'viem'
import type { MetadataPointers } from '#domain/asset.ts'
import { checkHash, combineIntegrity, type Integrity } from '#domain/metadata/check-hash.ts'
import { type Listing, parseDocument, readListing } from '#domain/metadata/read-metadata.ts'
import { type Problem, toProblem } from '#domain/problem.ts'
import { fetchDocument } from '#storage/fetch-document.ts'
import type { Site } from './site.ts'

export type CheckedListing = { listing: Listing; integrity: Integrity; problem?: Problem }

type Checked = { document?: object; integrity: Integrity; problem?: Problem }

async function check(site: Site, uri: string, hash: Hex, signal: AbortSignal): Promise<Checked | undefined> {
  if (uri === '') return undefined
  try {
    const bytes = await fetchDocument({
      gateways: site.gateways,
      uri,
      maxBytes: site.limits.metadataBytes,
      signal,
    })
    return { document: parseDocument(bytes), integrity: checkHash({ bytes, hash, uri }) }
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
  return {
    listing: readListing({ ip: ip?.document, nft: nft?.document }),
    integrity: combineIntegrity([ip, nft].flatMap((checked) => checked?.integrity ?? [])),
    problem: ip?.problem ?? nft?.problem,
  }
}

export function listingQuery(
  site: Site,
  metadata: MetadataPointers,
): UndefinedInitialDataOptions<CheckedListing, Error, CheckedListing, unknown[]> {
  return queryOptions({
    queryKey: ['listing', metadata] as unknown[],
    queryFn: ({ signal }) => fetchListing(site, metadata, signal),
    staleTime: Number.POSITIVE_INFINITY,
  })
}
