import { type Order, type OrderHandle, parseOrder } from '#core/royalties/order.ts'
import { createDraftStore } from './create-draft-store.ts'

export const orderStore = createDraftStore({ name: 'colophon-orders', parse: parseOrder })

export function toOrderHandle(order: Order): OrderHandle {
  return { read: () => orderStore.get(order.id) ?? order, save: (change) => orderStore.save(order, change) }
}
