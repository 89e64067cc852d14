import { clsx } from 'clsx'
import { AudioLines, File, FileText, Film, Image, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { describeMediaType, type MediaKind, toMediaKind } from '#domain/media.ts'

const icons: Record<MediaKind, LucideIcon> = {
  image: Image,
  audio: AudioLines,
  video: Film,
  document: FileText,
  other: File,
}

/** Stands in for a work that has no picture, like a plain cloth binding with a blind-stamped frame. */
export function Placeholder(props: { mediaType?: string; caption?: string; className?: string }): ReactNode {
  const Icon = icons[toMediaKind(props.mediaType)]
  return (
    <div className={clsx('grid bg-wash p-3', props.className)}>
      <div className="flex flex-col items-center justify-center gap-2 border-3 border-double border-rule p-2 text-center">
        <Icon className="size-9 text-accent" strokeWidth={1.1} />
        <p className="font-serif text-lg text-faint italic">
          {props.caption ?? describeMediaType(props.mediaType)}
        </p>
      </div>
    </div>
  )
}
