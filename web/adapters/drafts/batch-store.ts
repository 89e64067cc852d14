import { parseBatch } from '#core/batch/batch.ts'
import { createDraftStore } from './create-draft-store.ts'

export const batchStore = createDraftStore({ name: 'colophon-batches', parse: parseBatch })
