import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { untitled } from '#domain/credit-line.ts'
import { formatBytes } from '#domain/format.ts'
import { describeMediaType } from '#domain/media.ts'
import type { Listing } from '#domain/metadata/read-metadata.ts'
import { useSite } from '#flow/site.ts'
import { toGatewayUrl } from '#storage/to-gateway-url.ts'
import { Artwork } from '#ui/artwork.tsx'

/** A picture larger than this shows as its thumbnail, and the original is a click away. */
const largestShownBytes = 20 * 2 ** 20

export function Work({ listing }: { listing: Listing }): ReactNode {
  const { gateways } = useSite()
  const { title = untitled, mediaType, mediaSize, mediaUrl, image } = listing
  const locate = (uri: string | undefined): string[] =>
    gateways.flatMap((gateway) => (uri && toGatewayUrl(gateway, uri)) || [])
  const media = locate(mediaUrl)
  const isHeavy = mediaType?.startsWith('image/') && (mediaSize ?? 0) > largestShownBytes

  return (
    <figure>
      <Artwork title={title} mediaType={mediaType} media={isHeavy ? [] : media} pictures={locate(image)} />
      {media[0] && (
        <figcaption className="mt-3 flex flex-wrap items-center justify-between gap-2 text-sm text-faint">
          <span>
            {describeMediaType(mediaType)}
            {mediaSize !== undefined && `, ${formatBytes(mediaSize)}`}
          </span>
          <a
            href={`${media[0]}?download=true`}
            rel="noreferrer"
            target="_blank"
            className="link inline-flex items-center gap-1.5 py-1"
          >
            <Download className="size-4" />
            Download the original
          </a>
        </figcaption>
      )}
    </figure>
  )
}
