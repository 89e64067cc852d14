import { type Order, parseOrder } from '#core/royalties/order.ts'
import { createDraftStore } from './create-draft-store.ts'

export const orderStore = createDraftStore({ name: 'colophon-orders', parse: parseOrder })

export function readOrder(order: Order): Order {
  return orderStore.get(order.id) ?? order
}
