import { parseBatch } from '#core/batch/batch.ts'
import { parseOrder } from '#core/royalties/order.ts'
import { createDraftStore } from './create-draft-store.ts'

export const batchStore = createDraftStore({ name: 'colophon-batches', parse: parseBatch })

export const orderStore = createDraftStore({ name: 'colophon-orders', parse: parseOrder })
