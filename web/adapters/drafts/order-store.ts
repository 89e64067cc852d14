import { parseOrder } from '#core/royalties/order.ts'
import { createDraftStore } from './create-draft-store.ts'

export const orderStore = createDraftStore({ name: 'colophon-orders', parse: parseOrder })
