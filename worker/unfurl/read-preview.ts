import type { Hex } from 'viem'
import type { Config } from '#core/site/api.ts'
import type { FetchPolicy } from '#core/storage/gateway/fetch-from-gateways.ts'
import { type FoundFile, findFile } from '#core/storage/gateway/find-file.ts'
import type { Asset } from '#core/work/asset.ts'
import { fetchMetadata } from '#core/work/metadata/fetch-metadata.ts'
import { type Listing, readListing } from '#core/work/metadata/read-metadata.ts'

/** Only the site's gateways are fetched. A redirect could lead anywhere, and a download gets no extra time. */
const policy: FetchPolicy = {
  timeoutMs: 2_000,
  init: { redirect: 'manual' },
  middleware: (send) => (request, read) => send(request, (response) => read(response, () => {})),
}

/** What the services that draw cards accept. None takes an SVG. */
function fitsCard({ mediaType = '', size = 0 }: FoundFile): boolean {
  return /^image\/(jpeg|png|gif|webp)$/.test(mediaType) && size <= 5 * 1024 * 1024
}

/** A work's listing for a card: without mismatched metadata, and with `image` as a URL on one of our gateways. */
export async function readPreview(
  { gateways, limits }: Config,
  { metadata }: Asset,
  signal: AbortSignal,
): Promise<Listing> {
  const options = { gateways, policy, signal }
  const read = (uri: string, hash: Hex): Promise<object | undefined> =>
    fetchMetadata({ ...options, uri, hash, maxBytes: limits.metadataBytes }).then(
      ({ document, integrity }) => (integrity === 'mismatched' ? undefined : document),
      () => undefined,
    )
  const [ip, nft] = await Promise.all([
    read(metadata.ipMetadataURI, metadata.ipMetadataHash),
    read(metadata.nftMetadataURI, metadata.nftMetadataHash),
  ])
  const { image = '', ...listing } = readListing({ ip, nft })
  const picture = await findFile({ ...options, uri: image, accept: fitsCard }).catch(() => undefined)
  return { ...listing, creators: listing.creators.filter(({ name }) => name), image: picture?.mirror.url }
}
