import type { Address } from 'viem'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import type { StepOptions } from '#core/base/run.ts'
import type { Store } from '#core/base/store.ts'
import { readHead } from '#core/file-metadata/read-head.ts'
import { isSmall, type PackedFile } from '#core/storage/pack/pack.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import { type Draft, type DraftFile, listFiles, nameExtra } from '#core/work/draft.ts'
import type { Submission } from '#core/work/fields.ts'
import { writeDocuments } from '#core/work/metadata/write-metadata.ts'
import { listRequests } from './draft-requests.ts'
import { addRequest } from './find-registrations.ts'
import type { NewWork, OpenFile, WorkFile } from './new-work.ts'
import type { RegisterContext } from './queue.ts'
import { type RegisterStep, registerWorks } from './register-works.ts'

/** Where a draft's bytes are. */
export type DraftFiles = {
  /** Null if this device no longer has the file. */
  read(file: DraftFile): Promise<Blob | null>
  /** With `upload`, it may start the upload while it is still hashing. */
  pack(file: DraftFile, upload?: StepOptions & { account: Address }): Promise<PackedFile>
  getThumbnail(): Promise<Blob | null>
}

type Context = RegisterContext & { store: Store<Draft>; files: DraftFiles }

/** A small file is always uploaded again: without it, the rest of its bundle would be a new upload. */
function findStoredFile({ storedFile, storedExtras = [] }: Draft, file: DraftFile): OpenFile | undefined {
  const { fingerprint, size, samples } = file
  const isStored = fingerprint && [storedFile, ...storedExtras].includes(fingerprint.cid)
  return isStored && !isSmall(file) ? { pack: { ...fingerprint, size, samples } } : undefined
}

/** Whether a run must read the file. For an unpublished work, its hash is enough. */
export function needsBytes(draft: Draft, file: DraftFile): boolean {
  return !(draft.isUnpublished ? file.fingerprint : findStoredFile(draft, file))
}

/** Registers a draft, and saves each step in it so that a later run can resume. */
export async function registerDraft(
  context: Context,
  { file, extras, fields, license }: Submission,
  options: RunOptions<RegisterStep>,
): Promise<void> {
  const { store, files } = context
  const draft = store.read()
  const { id, createdAt, parents, isUnpublished, repeatOf, consent = { fee: '0', share: 0 } } = draft
  const cids = new Map<DraftFile, string>()

  const toWorkFile = (each: DraftFile): WorkFile => ({
    mediaType: each.mediaType,
    size: each.size,
    async open(upload) {
      if (!store.read().hasUploaded) await store.save({ hasUploaded: true })
      const opened = findStoredFile(draft, each) ?? (await files.pack(each, upload))
      cids.set(each, opened.pack.cid)
      return opened
    },
  })

  const work: NewWork = {
    ...{ id, fields, createdAt, isUnpublished, repeatOf },
    licensing: license ? { license } : { parents, fee: BigInt(consent.fee), share: consent.share },
    file: toWorkFile(file),
    extras: extras.map((extra) => ({ ...toWorkFile(extra), name: nameExtra(extra) })),
    getSha256: async () => (file.fingerprint ?? (await files.pack(file)).pack).sha256,
    getThumbnail: files.getThumbnail,
    async checkFiles() {
      for (const each of listFiles(draft).filter((each) => needsBytes(draft, each))) {
        const blob = await files.read(each)
        if (!blob) throw new ProblemError(fileProblems.needed)
        await readHead(blob)
      }
    },
    // Saved documents outlive the release that wrote them, so a retry is a duplicate that the chain refuses.
    async getDocuments(metadata) {
      const basis = JSON.stringify(metadata)
      const { intent } = store.read()
      if (intent?.basis === basis) return intent.documents
      const documents = writeDocuments(metadata)
      await store.save({ intent: { basis, documents } })
      return documents
    },
  }

  await registerWorks(
    context,
    {
      works: [work],
      account: draft.account,
      requests: listRequests(draft),
      async onStored() {
        const [storedFile, ...storedExtras] = cids.values()
        await store.save({ storedFile, storedExtras })
      },
      async onRequest(requests) {
        for (const { collection, nftMetadataHash } of requests)
          await store.save({ asked: addRequest(store.read().asked, { collection, nftMetadataHash }) })
      },
      async onRegistered(registrations) {
        for (const { ipId, hash } of registrations)
          await store.save({ outcome: { ipId, hash, at: new Date().toISOString(), isUndone: false } })
      },
    },
    options,
  ).catch(async (error: unknown) => {
    // If storage has lost a file, the next run must send it again.
    if (toProblem(error).code.startsWith('stored-file-'))
      await store.save({ storedFile: undefined, storedExtras: undefined })
    throw error
  })
}
