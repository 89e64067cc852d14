import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import type { Draft, PickedFile } from '#flow/work/draft.tsx'
import { thumbnailQuery } from '#flow/work/queries.ts'
import { Artwork } from '#ui/artwork.tsx'
import { useObjectUrl } from '#ui/use-object-url.ts'

/** A picture shows as its thumbnail: that is what lists will show, and an SVG never gets an address of ours. */
export function DraftPreview({ file, cover }: { file: PickedFile; cover: Draft['cover'] }): ReactNode {
  const thumbnail = useQuery(thumbnailQuery({ file, cover }))
  const recording = useMemo(
    () =>
      /^(audio|video)\//.test(file.mediaType) ? new Blob([file.blob], { type: file.mediaType }) : undefined,
    [file],
  )
  const media = useObjectUrl(recording)
  const picture = useObjectUrl(thumbnail.data ?? undefined)
  return (
    <Artwork
      title="Preview of your work"
      mediaType={file.mediaType}
      media={media ? [media] : []}
      pictures={picture ? [picture] : []}
    />
  )
}
