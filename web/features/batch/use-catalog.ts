import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import type { Address, Hex } from 'viem'
import { useConnection } from 'wagmi'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Batch } from '#core/batch/batch.ts'
import { type Catalog, listEntries } from '#core/batch/entries.ts'
import { findEarlier, listPaths, listUnread, type Manifest, toManifest } from '#core/batch/load-catalog.ts'
import { tooManyWorks } from '#core/batch/problems.ts'
import { findBatchChange } from '#core/batch/records.ts'
import { batchLimits } from '#core/manifest/manifest.ts'
import { watchReorgs } from '#core/transactions/watch-reorgs.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { useReorgWatch } from '#web/hooks/use-reorg-watch.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { inspectSome, tableQuery } from './batch-files.ts'

export type CatalogView = Catalog & {
  manifest?: Manifest
  isOpening: boolean
  /** A problem that blocks the whole batch. */
  problem?: Problem
  unread: number
}

const none: Catalog = { entries: [], unlistedFiles: [] }

export const earlierKey = ({ id }: Batch, account?: Address): unknown[] => ['account', 'earlier', account, id]

/** The table, kept up to date while files are read and the chain is asked about them. */
export function useCatalog(batch: Batch): CatalogView {
  const site = useSite()
  const { address: account } = useConnection()
  const table = useQuery({ ...tableQuery(batch), placeholderData: keepPreviousData })
  const paths = listPaths(batch)
  const corrections = batch.manifest?.roles
  const manifest = useMemo(
    () => (table.data ? toManifest(table.data, paths, corrections) : undefined),
    [table.data, paths, corrections],
  )

  const earlier = useQuery<Map<Hex, Address>>({
    queryKey: earlierKey(batch, account),
    queryFn: skipToken,
  }).data
  const isOpening = table.isPending || (table.isPlaceholderData && !table.data)
  const isReadable = !isOpening && !table.isError
  const { limits } = site
  const catalog = useMemo(
    () => (isReadable ? listEntries({ batch, paths, manifest, limits, earlier }) : none),
    [isReadable, batch, paths, manifest, limits, earlier],
  )
  const { length } = catalog.entries
  const problem = table.isError
    ? toProblem(table.error)
    : length > batchLimits.works
      ? tooManyWorks(length, 'work')
      : undefined

  const unread = problem ? [] : listUnread(catalog.entries, site)
  useQuery({
    queryKey: ['batch-inspection', unread[0]?.id, unread.length],
    queryFn: unread.length > 0 ? () => inspectSome(batch, unread).then(() => null) : skipToken,
    gcTime: 0,
  })

  // The chain takes precedence over what was saved. A run checks it for itself.
  const isIdle = unread.length === 0 && length > 0 && !batch.consent
  useReorgWatch(isIdle ? batch.id : undefined, (signal) =>
    watchReorgs(batchStore.open(batch), {
      ...{ since: batch.updatedAt, minIntervalMs: 30_000, signal },
      findChange: (now) => findBatchChange(site, now),
    }),
  )
  useQuery({
    queryKey: ['batch-earlier', batch.id, account, length],
    queryFn:
      isIdle && account
        ? async ({ client }) =>
            client.setQueryData(earlierKey(batch, account), await findEarlier(site, account, catalog.entries))
        : skipToken,
    refetchInterval: 30_000,
    gcTime: 0,
  })

  return { ...catalog, manifest, isOpening, problem, unread: new Set(unread).size }
}
