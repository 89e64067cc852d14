import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Batch } from '#core/batch/batch.ts'
import type { BatchEntry } from '#core/batch/entries.ts'
import { Placeholder } from '#web/components/ui/placeholder.tsx'
import { useObjectUrl } from '#web/hooks/use-object-url.ts'
import { thumbnailQuery } from './batch-files.ts'

const frame = 'size-14 shrink-0 overflow-hidden rounded-md border border-rule bg-wash'

type Props = { batch: Batch; entry: BatchEntry }

export function Thumbnail({ batch, entry: { file, files, plan } }: Props): ReactNode {
  const { data, isPending } = useQuery(thumbnailQuery(batch, plan?.cover ? files[1] : file))
  const url = useObjectUrl(data ?? undefined)
  if (url) return <img src={url} alt="" decoding="async" className={`${frame} object-cover`} />
  if (isPending || data || !file?.facts) return <div className={frame} />
  return <Placeholder mediaType={file.facts.mediaType} className={frame} />
}
