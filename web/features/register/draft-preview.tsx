import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import type { Draft } from '#core/work/draft.ts'
import { Artwork } from '#web/components/ui/artwork.tsx'
import { NotPublished } from '#web/components/ui/placeholder.tsx'
import { fileQuery, thumbnailQuery } from '#web/hooks/file-queries.ts'
import { useObjectUrl } from '#web/hooks/use-object-url.ts'

/** A picture shows as its thumbnail: that is what lists will show, and an SVG never gets a URL in our origin. */
export function DraftPreview({ draft }: { draft: Draft }): ReactNode {
  const type = draft.file?.mediaType ?? ''
  const blob = useQuery(fileQuery(draft)).data
  const recording = useMemo(
    () => (blob && /^(audio|video)\//.test(type) ? new Blob([blob], { type }) : undefined),
    [blob, type],
  )
  const media = useObjectUrl(recording)
  const picture = useObjectUrl(useQuery(thumbnailQuery(draft)).data ?? undefined)
  if (draft.isUnpublished) return <NotPublished mediaType={type} />
  return (
    <Artwork
      title="Preview of your work"
      mediaType={type}
      media={media ? [media] : []}
      pictures={picture ? [picture] : []}
    />
  )
}
