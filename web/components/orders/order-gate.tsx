import { Fragment, type ReactNode, useEffect, useMemo } from 'react'
import { Redirect, useLocation, useSearchParams } from 'wouter'
import { createOrder, isUnderWay, type Order } from '#core/royalties/order.ts'
import { orderStore } from '#web/adapters/drafts/stores.ts'
import { UnsavedNote } from '#web/components/drafts/unsaved-note.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { useStored } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'

type Props = Pick<Order, 'kind' | 'path'> & { children: (order: Order) => ReactNode }

/** Long enough for a tab that was left open overnight to still say what happened. */
const maxAgeMs = 7 * 24 * 60 * 60_000

/**
 * Gives its page an order, and puts the order's id in the URL for a reload. An order that is under way is always
 * resumed, so that opening the page by another link cannot start a second one.
 */
export function OrderGate({ kind, path, children }: Props): ReactNode {
  const { all, closed, areSaved } = useStored(orderStore)
  const [pathname] = useLocation()
  const [search] = useSearchParams()
  const id = search.get('order') ?? ''
  const chainId = useSite().network.id
  // It is stored with its first change, so a visit leaves nothing behind.
  const blank = useMemo(() => createOrder({ id, chainId, kind, path }, new Date()), [id, chainId, kind, path])
  const stale = all?.find(
    (order) => !isUnderWay(order) && Date.now() - Date.parse(order.updatedAt) > maxAgeMs,
  )?.id
  useEffect(() => void (stale && orderStore.remove(stale)), [stale])
  if (!all) return <Loading>Opening…</Loading>

  const saved = all.find((order) => order.id === id)
  const isUsable = /^[\w-]{1,64}$/.test(id) && !closed.includes(id) && (!saved || saved.path === path)
  const open = all.find((order) => order.path === path && isUnderWay(order))
  if (!isUsable || (open && open.id !== id && !saved?.outcome)) {
    const params = new URLSearchParams(search)
    params.set('order', open?.id ?? crypto.randomUUID())
    return <Redirect replace to={`${pathname}?${params}`} />
  }
  return (
    <WalletProvider>
      <UnsavedNote areSaved={areSaved} />
      <Fragment key={id}>{children(saved ?? blank)}</Fragment>
    </WalletProvider>
  )
}
