import { type QueryClient, QueryObserver } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { ReportProgress } from '#core/base/run.ts'
import type { Site } from '#core/site/site.ts'
import { openHeadStart } from '#core/storage/head-start.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import type { Draft, DraftFile } from '#core/work/draft.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { fileQuery, type Packing, packProgressKey, packQuery } from '#web/hooks/file-queries.ts'

type Parameters = { site: Site; queries: QueryClient; draft: Draft; file: DraftFile; owner: Address }

/** The fingerprint was begun when the file was picked. If it is still under way, the upload gets a head start. */
export async function awaitPack(
  { site, queries, draft, file, owner }: Parameters,
  { signal, report }: { signal: AbortSignal; report: ReportProgress },
): Promise<PackedFile> {
  const blob = (await queries.fetchQuery(fileQuery(draft, file))) as Blob
  const ahead = openHeadStart(uploader, { storage: site.storage, address: owner, blob, signal })
  let offered = 0

  const progress = new QueryObserver<Packing>(queries, { queryKey: packProgressKey(file), enabled: false })
  const unsubscribe = progress.subscribe(({ data }) => {
    if (!data) return
    report({ text: 'Reading your file…', fraction: data.fraction })
    if (data.fraction < 1) for (const shard of data.shards.slice(offered)) ahead.offer(shard)
    offered = data.shards.length
  })
  try {
    return { blob, pack: await queries.fetchQuery(packQuery(draft, file)) }
  } finally {
    unsubscribe()
    ahead.close()
  }
}
