import type { Hex, TransactionReceipt } from 'viem'
import { getBlockNumber, getContractEvents } from 'viem/actions'
import type { Batch, WorkRecord } from '#core/batch/batch.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { chainError } from '#core/rpc/problems.ts'
import type { Site } from '#core/site/site.ts'
import { findDuplicates } from '#core/work/register/find-duplicates.ts'
import { parseRegistrations } from '#core/work/register/parse-registration.ts'
import { changeRecords, readBatch } from './change-batch.ts'

export type Outcomes = Map<Hex, Pick<WorkRecord, 'outcome'>>

/** Where the chain holds these works, in any of the wordings that were asked for. */
export async function confirmWorks({ client, network }: Site, records: WorkRecord[]): Promise<Outcomes> {
  const purposes = records.flatMap(({ sha256, asked }) => asked.map((each) => ({ ...each, sha256 })))
  const ids = await findDuplicates(client, { contracts: network.contracts, purposes })
  return new Map(
    purposes.flatMap(({ sha256, title }, index) => {
      const ipId = ids[index]
      return ipId ? [[sha256, { outcome: { ipId, title } }]] : []
    }),
  )
}

export function readReceipt({ network }: Site, records: WorkRecord[], receipt: TransactionReceipt): Outcomes {
  const events = new Map(parseRegistrations(receipt, network).map(({ uri, ipId }) => [uri, ipId]))
  const outcomes: Outcomes = new Map()
  for (const { sha256, asked } of records)
    for (const { uri, title } of asked) {
      const ipId = events.get(uri)
      if (ipId) outcomes.set(sha256, { outcome: { ipId, title, hash: receipt.transactionHash } })
    }
  if (outcomes.size === 0) throw chainError('not-recorded')
  return outcomes
}

/** How far back any RPC will search in one request. */
const recentBlocks = 100n

/** The chain can show the works before the wallet has told the hash. Recent events then tell it. */
export async function addHashes(
  { client, network }: Site,
  records: WorkRecord[],
  found: Outcomes,
): Promise<Outcomes> {
  const collections = records
    .filter(({ sha256 }) => found.has(sha256))
    .flatMap(({ asked }) => asked.map((each) => each.collection))
  const events = await getBlockNumber(client, { cacheTime: 0 })
    .then((toBlock) =>
      getContractEvents(client, {
        ...{ address: network.contracts.IPAssetRegistry, abi: ipAssetRegistryAbi, eventName: 'IPRegistered' },
        args: { tokenContract: [...new Set(collections)] },
        ...{ fromBlock: toBlock > recentBlocks ? toBlock - recentBlocks : 0n, toBlock },
      }),
    )
    .catch(() => [])
  const hashes = new Map(events.map(({ args, transactionHash }) => [args.ipId, transactionHash]))
  return new Map(
    [...found].map(([sha256, { outcome }]) => [
      sha256,
      { outcome: outcome && { ...outcome, hash: hashes.get(outcome.ipId) } },
    ]),
  )
}

/** Brings the records into line with the chain: a lost attempt may have arrived, or a block have been undone. */
export async function settle(site: Site, batch: Batch): Promise<void> {
  const { records, attempt } = readBatch(batch)
  const found = await confirmWorks(site, records)
  // An open attempt is its run's to finish, and a run that began meanwhile knows better.
  if (attempt || readBatch(batch).records !== records) return
  const changed = records.filter(({ sha256, outcome }) => found.get(sha256)?.outcome?.ipId !== outcome?.ipId)
  await changeRecords(
    batch,
    new Map(changed.map(({ sha256 }) => [sha256, { outcome: found.get(sha256)?.outcome }])),
  )
}
