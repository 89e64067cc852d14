import type { ReactNode } from 'react'
import { formatBytes } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { toFileName } from '#core/work/metadata/file-types.ts'
import type { ListedFile } from '#core/work/metadata/read-metadata.ts'
import { Placeholder } from '#web/components/ui/placeholder.tsx'
import { DownloadOriginal } from './download-original.tsx'

function Extra({ name, uri, mediaType, size }: ListedFile): ReactNode {
  const source = parseUri(uri)
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 py-3 text-sm">
      <Placeholder mediaType={mediaType} caption="" className="size-14 shrink-0 rounded-lg" />
      <div className="min-w-0 flex-1">
        <p className="font-serif text-lg leading-snug">
          <bdi>{name}</bdi>
        </p>
        <p className="text-faint">
          {describeMediaType(mediaType)}
          {size !== undefined && `, ${formatBytes(size)}`}
          {source?.kind === 'web' && `. Held at ${new URL(source.url).host}, where it can be changed.`}
        </p>
      </div>
      <DownloadOriginal uri={uri} name={toFileName({ title: name, mediaType, uri })}>
        Download<span className="sr-only"> {name}</span>
      </DownloadOriginal>
    </li>
  )
}

export function Extras({ extras }: { extras: ListedFile[] }): ReactNode {
  return (
    <section aria-labelledby="extras">
      <h2 id="extras" className="eyebrow">
        Extra files
      </h2>
      <ul className="divide-y divide-rule">
        {extras.map((extra, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a file can be listed twice, and the list never moves.
          <Extra key={index} {...extra} />
        ))}
      </ul>
    </section>
  )
}
