import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { formatBytes } from '#core/base/format.ts'
import { describeMediaType, toMediaFamily, toMediaKind } from '#core/base/media-type.ts'
import { findFile } from '#core/storage/gateway/fetch-file.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { untitled } from '#core/work/credit-line.ts'
import { guessMediaType, toFileName } from '#core/work/metadata/file-types.ts'
import type { ListedFile, Listing } from '#core/work/metadata/read-metadata.ts'
import { Artwork } from '#web/components/ui/artwork.tsx'
import { NotPublished, Placeholder } from '#web/components/ui/placeholder.tsx'
import { Section } from '#web/components/ui/section.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { DownloadOriginal } from './download-original.tsx'

/** A picture larger than this shows as its thumbnail, and the original is a click away. */
const maxShownBytes = 20 * 2 ** 20

function describeFile(mediaType?: string, size?: number, uri?: string): string {
  const source = uri ? parseUri(uri) : undefined
  const host = source?.kind === 'web' ? `. Held at ${new URL(source.url).host}, where it can be changed.` : ''
  return describeMediaType(mediaType) + (size === undefined ? '' : `, ${formatBytes(size)}`) + host
}

function Unpublished({ listing: { mediaType, mediaSize } }: { listing: Listing }): ReactNode {
  return (
    <figure>
      <NotPublished mediaType={mediaType} />
      <figcaption className="mt-3 text-sm leading-relaxed text-faint">
        {describeFile(mediaType, mediaSize)}. Only its fingerprint is recorded.{' '}
        <strong className="font-semibold text-ink">If it is yours, keep the exact file:</strong> nothing else
        can be{' '}
        <Link href="/verify" className="link">
          matched to this record
        </Link>
        .
      </figcaption>
    </figure>
  )
}

export function Work({ listing }: { listing: Listing }): ReactNode {
  const { gateways } = useSite()
  const { title = untitled, mediaUrl, image } = listing
  // Many tools record only a picture, which is then the work.
  const uri = mediaUrl ?? image ?? ''
  const { data: found } = useQuery({
    queryKey: ['file', uri],
    queryFn: async ({ signal }) => (await findFile({ gateways, uri, signal })) ?? null,
  })

  const stated = mediaUrl ? listing : { mediaType: guessMediaType(uri), mediaSize: undefined }
  const mediaType = stated.mediaType ?? found?.mediaType
  const size = stated.mediaSize ?? found?.size
  const isTooLarge = toMediaKind(mediaType) === 'image' && (size ?? 0) > maxShownBytes
  const isPlayable = ['audio', 'video'].includes(toMediaKind(mediaType))
  const isUndrawable = ['photo', 'raw', 'layered'].includes(toMediaFamily(mediaType))

  if (listing.isUnpublished) return <Unpublished listing={listing} />
  return (
    <figure>
      <Artwork
        title={title}
        mediaType={mediaType}
        media={isTooLarge ? [] : locate(gateways, uri)}
        pictures={(isPlayable || isUndrawable) && image === uri ? [] : locate(gateways, image)}
      />
      {parseUri(uri) && (
        <figcaption className="mt-3 flex flex-wrap items-center justify-between gap-2 text-sm text-faint">
          <span className="min-w-0">{describeFile(mediaType, size, uri)}</span>
          <DownloadOriginal uri={uri} found={found} name={toFileName({ title, mediaType, uri })} />
        </figcaption>
      )}
    </figure>
  )
}

function Extra({ name, uri, mediaType, size }: ListedFile): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 py-3 text-sm">
      <Placeholder mediaType={mediaType} caption="" className="size-14 shrink-0 rounded-lg" />
      <div className="min-w-0 flex-1">
        <p className="font-serif text-lg leading-snug">
          <bdi>{name}</bdi>
        </p>
        <p className="text-faint">{describeFile(mediaType, size, uri)}</p>
      </div>
      <DownloadOriginal uri={uri} name={toFileName({ title: name, mediaType, uri })}>
        Download<span className="sr-only"> {name}</span>
      </DownloadOriginal>
    </li>
  )
}

export function Extras({ extras }: { extras: ListedFile[] }): ReactNode {
  return (
    <Section id="extras" title="Extra files">
      <ul className="divide-y divide-rule">
        {extras.map((extra, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a file can be listed twice, and the list never moves.
          <Extra key={index} {...extra} />
        ))}
      </ul>
    </Section>
  )
}
