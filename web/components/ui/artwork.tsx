import type { ReactNode } from 'react'
import { toMediaKind } from '#core/base/media-type.ts'
import { useFallback } from '#web/hooks/use-fallback.ts'
import { Placeholder } from './placeholder.tsx'

type Props = {
  title: string
  mediaType?: string
  /** URLs of the work itself, tried in order. */
  media: string[]
  /** URLs of its thumbnail or cover, tried in order. */
  pictures: string[]
}

/** A work, shown only through `img`, `audio` and `video`, where no script in it can run. */
export function Artwork({ title, mediaType, media, pictures }: Props): ReactNode {
  const kind = toMediaKind(mediaType)
  const picture = useFallback(kind === 'image' ? [...media, ...pictures] : pictures)
  const recording = useFallback(kind === 'audio' || kind === 'video' ? media : [])
  const player = { controls: true, preload: 'metadata', 'aria-label': `Play ${title}`, ...recording }

  return (
    <div className="overflow-hidden rounded-xl border border-rule bg-wash">
      {kind === 'video' && recording ? (
        <video {...player} poster={picture?.src} className="max-h-[75vh] w-full" />
      ) : picture ? (
        <img
          referrerPolicy="no-referrer"
          {...picture}
          alt={title}
          className="mx-auto max-h-[75vh] min-h-32 w-full object-contain"
        />
      ) : (
        <Placeholder mediaType={mediaType} className="aspect-[3/2]" />
      )}
      {kind === 'audio' && recording && (
        <div className="border-t border-rule bg-sheet p-3">
          <audio {...player} className="w-full" />
        </div>
      )}
    </div>
  )
}
