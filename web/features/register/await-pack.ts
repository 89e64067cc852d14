import { type QueryClient, QueryObserver } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Draft, DraftFile } from '#domain/draft.ts'
import type { Report } from '#flow/signing/run.ts'
import type { Site } from '#flow/site.ts'
import { fileQuery, type Packing, packProgressKey, packQuery } from '#flow/work/queries.ts'
import { openHeadStart } from '#storage/head-start.ts'
import type { PackedFile } from '#storage/pack.ts'

type Parameters = { site: Site; queries: QueryClient; draft: Draft; file: DraftFile; owner: Address }

/** The fingerprint was begun when the file was picked. If it is still under way, the upload gets a head start. */
export async function awaitPack(
  { site, queries, draft, file, owner }: Parameters,
  { signal, report }: { signal: AbortSignal; report: Report },
): Promise<PackedFile> {
  const blob = (await queries.fetchQuery(fileQuery(draft, file))) as Blob
  const ahead = openHeadStart({ storage: site.storage, address: owner, blob, signal })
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
