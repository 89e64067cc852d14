import { type QueryClient, QueryObserver } from '@tanstack/react-query'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'
import { makeCopy, type Removal } from '#core/file-metadata/make-copy.ts'
import type { Site } from '#core/site/site.ts'
import { openHeadStart } from '#core/storage/head-start.ts'
import { type Draft, type DraftFile, listFiles, toBlobName } from '#core/work/draft.ts'
import type { DraftFiles } from '#core/work/register/register-draft.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import {
  fileQuery,
  type Packing,
  packProgressKey,
  packQuery,
  swapFile,
  thumbnailQuery,
} from '#web/hooks/file-queries.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'

/** A draft's bytes, and the hashes that were started when each file was picked. */
export function openDraftFiles({ storage }: Site, queries: QueryClient, draft: Draft): DraftFiles {
  return {
    read: (file) => queries.fetchQuery(fileQuery(draft, file)),
    getThumbnail: () => queries.fetchQuery(thumbnailQuery(draft)),
    async pack(file, upload) {
      const blob = (await queries.fetchQuery(fileQuery(draft, file))) as Blob
      const ahead =
        upload && openHeadStart(uploader, { storage, address: upload.account, blob, signal: upload.signal })
      let sent = 0

      const progress = new QueryObserver<Packing>(queries, {
        queryKey: packProgressKey(file),
        enabled: false,
      })
      const unsubscribe = progress.subscribe(({ data }) => {
        if (!data) return
        upload?.report({ text: 'Reading your file…', fraction: data.fraction })
        if (data.fraction < 1) for (const shard of data.shards.slice(sent)) ahead?.offer(shard)
        sent = data.shards.length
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

/** Frees the space that an extra file took in the browser's storage. */
export function clearBlob(draft: Draft, file: DraftFile): void {
  draftStore.saveBlob(draft.id, toBlobName(draft, file), { id: '', blob: new Blob() })
}

/** Replaces one of the draft's files with a copy that lacks the `removal` data. False if none can be made. */
export async function replaceWithCopy(
  queries: QueryClient,
  { draft, file, removal }: { draft: Draft; file: DraftFile; removal: Removal },
): Promise<boolean> {
  const original = await queries.fetchQuery(fileQuery(draft, file))
  if (!original) throw new ProblemError(fileProblems.needed)
  const blob = await makeCopy(original, file.mediaType, [removal])
  if (!blob) return false

  const { name, label, mediaType, without = [] } = file
  const { inspectFile } = await import('#core/file-metadata/inspect-file.ts')
  const { mediaType: _, ...found } = await inspectFile(new File([blob], name))
  const id = crypto.randomUUID()
  const copy = { id, name, label, mediaType, size: blob.size, found, without: [...without, removal] }

  const current = draftStore.get(draft.id) ?? draft
  // Meanwhile the creator may have chosen another file, or pressed Register.
  if (current.consent || !listFiles(current).some((each) => each.id === file.id)) return true
  const isMain = current.file?.id === file.id
  if (!isMain) clearBlob(current, file)
  draftStore.saveBlob(draft.id, isMain ? 'file' : toBlobName(current, copy), { id, blob })
  await draftStore.save(draft, {
    ...swapFile(current, file.id, copy),
    // It is the same work, so the form is not prefilled a second time.
    ...(isMain && current.prefilled && { prefilled: { ...current.prefilled, fileId: id } }),
  })
  return true
}
