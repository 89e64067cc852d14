import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { describeMediaType, toMediaFamily } from '#core/base/media-type.ts'
import { Emblem } from './emblem.tsx'

/**
 * Shown for a work that has no picture. It takes its size from `className`. When small it is only an icon, and it
 * gains a frame and a caption as it grows.
 */
export function Placeholder(props: { mediaType?: string; caption?: string; className?: string }): ReactNode {
  return (
    <div className={clsx('@container grid bg-wash', props.className)}>
      <div className="flex flex-col items-center justify-center gap-[3.5cqw] border-rule text-center @[7.5rem]:m-[4cqw] @[7.5rem]:border-3 @[7.5rem]:border-double @[7.5rem]:p-2">
        <div className="w-[62cqw] rounded-full border-rule text-accent @[7.5rem]:w-[34cqw] @[15rem]:max-w-48 @[15rem]:border @[15rem]:bg-sheet @[15rem]:p-[min(6cqw,2.25rem)]">
          <Emblem family={toMediaFamily(props.mediaType)} />
        </div>
        <p className="font-serif text-[clamp(0.875rem,6cqw,1.5rem)] leading-tight text-faint italic @max-[7.5rem]:sr-only">
          {props.caption ?? describeMediaType(props.mediaType)}
        </p>
      </div>
    </div>
  )
}

export function NotPublished({ mediaType }: { mediaType?: string }): ReactNode {
  const frame = 'aspect-[3/2] overflow-hidden rounded-xl border border-rule'
  return <Placeholder mediaType={mediaType} caption="Not published" className={frame} />
}
