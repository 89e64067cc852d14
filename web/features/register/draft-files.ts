import { type QueryClient, QueryObserver } from '@tanstack/react-query'
import type { Site } from '#core/site/site.ts'
import { openHeadStart } from '#core/storage/head-start.ts'
import type { Draft } from '#core/work/draft.ts'
import type { DraftFiles } from '#core/work/register/register-draft.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import {
  fileQuery,
  type Packing,
  packProgressKey,
  packQuery,
  thumbnailQuery,
} from '#web/hooks/file-queries.ts'

/** A draft's bytes, and the hashes that were begun when each file was picked. */
export function openDraftFiles({ storage }: Site, queries: QueryClient, draft: Draft): DraftFiles {
  return {
    read: (file) => queries.fetchQuery(fileQuery(draft, file)),
    getThumbnail: () => queries.fetchQuery(thumbnailQuery(draft)),
    async pack(file, upload) {
      const blob = (await queries.fetchQuery(fileQuery(draft, file))) as Blob
      const ahead =
        upload && openHeadStart(uploader, { storage, address: upload.account, blob, signal: upload.signal })
      let offered = 0

      const progress = new QueryObserver<Packing>(queries, {
        queryKey: packProgressKey(file),
        enabled: false,
      })
      const unsubscribe = progress.subscribe(({ data }) => {
        if (!data) return
        upload?.report({ text: 'Reading your file…', fraction: data.fraction })
        if (data.fraction < 1) for (const shard of data.shards.slice(offered)) ahead?.offer(shard)
        offered = data.shards.length
      })
      try {
        return { blob, pack: await queries.fetchQuery(packQuery(draft, file)) }
      } finally {
        unsubscribe()
        ahead?.close()
      }
    },
  }
}
