import type { Address, Client } from 'viem'
import { licenseRegistryAbi } from '#core/rpc/abi/licensing.ts'
import { readRegistry } from '#core/rpc/create-reader.ts'
import { isHidden } from '#core/rpc/hidden-works.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { type Edge, type Family, findRelated, type Lineage, maxWorks, toFamily } from './lineage.ts'

/** Each generation costs a few requests, one after the other. */
const maxGenerations = 12

type Walk = {
  contracts: Contracts
  limit: number
  /** Every record that has been read, so that none is read twice. Undefined where it is unreadable. */
  records: Map<Address, Asset | undefined>
  signal?: AbortSignal
}

/**
 * The ancestors and descendants of `assets`, and the descendants' other parents, whoever owns them. If those
 * are more than `limit` works, or `center` is given, it is the neighborhood of one work, nearest first.
 */
export function getLineage(
  client: Client,
  parameters: {
    contracts: Contracts
    assets: readonly Asset[]
    center?: Asset
    limit?: number
    signal?: AbortSignal
  },
): Promise<Lineage> {
  const { contracts, assets, center, limit = maxWorks, signal } = parameters
  const related = findRelated(assets)
  const records = new Map([...assets, ...(center ? [center] : [])].map((asset) => [asset.ipId, asset]))
  const walk: Walk = { contracts, limit, records, signal }

  return withChainErrors(async () => {
    const chosen = center ?? related[0]
    if (!chosen) return { works: [], edges: [] }
    if (!center && related.length <= limit) {
      const { family, isComplete } = await walkFrom(client, walk, related)
      if (isComplete) return family
      if (related.length === 1) return { ...family, center: chosen.ipId }
    }
    return { ...(await walkFrom(client, walk, [chosen])).family, center: chosen.ipId }
  })
}

async function walkFrom(
  client: Client,
  walk: Walk,
  start: Asset[],
): Promise<{ family: Family; isComplete: boolean }> {
  const { contracts, limit, records, signal } = walk
  const members = new Set(start.map(({ ipId }) => ipId))
  const remixes: Edge[] = []
  let isComplete = true

  /** Adds works up to the limit, and returns those of them that are members. */
  function addMembers(named: Address[]): Address[] {
    const ipIds = named.filter((ipId) => !isHidden(client, ipId))
    for (const ipId of ipIds) if (members.size < limit) members.add(ipId)
    const added = ipIds.filter((ipId) => members.has(ipId))
    isComplete &&= added.length === ipIds.length
    return added
  }

  const up = createFrontier(records, start)
  const down = createFrontier(records, start)
  for (let generation = 0; generation < maxGenerations && up.size + down.size > 0; generation++) {
    signal?.throwIfAborted()
    const parents = addMembers(up.take().flatMap(listParents))
    const remixed = down.take()
    addMembers(remixed.flatMap(listParents))

    // Some of these remixes are members already, so more are read than there is room for.
    const found = await getRemixes(client, { contracts, parents: remixed, limit: limit * 2 })
    isComplete &&= found.length === remixed.reduce((sum, { remixCount }) => sum + remixCount, 0)
    remixes.push(...found)
    const children = addMembers(found.map(({ child }) => child))

    const ipIds = [...members].filter((ipId) => !records.has(ipId))
    const { assets } = ipIds.length > 0 ? await getAssets(client, { contracts, ipIds }) : { assets: [] }
    for (const ipId of ipIds) records.set(ipId, undefined)
    for (const asset of assets) records.set(asset.ipId, asset)
    up.add(parents)
    down.add(children)
  }

  const family = toFamily(new Map([...members].map((ipId) => [ipId, records.get(ipId)])), remixes)
  const hasMore =
    up.take().some(({ parents }) => parents.length > 0) ||
    down.take().some(({ parents, remixCount }) => remixCount > 0 || parents.length > 1)
  return { family, isComplete: isComplete && !hasMore }
}

function listParents({ parents }: Asset): Address[] {
  return parents.map(({ ipId }) => ipId)
}

/** The queue of works to visit in one direction. Each is visited once. */
function createFrontier(
  records: Walk['records'],
  start: Asset[],
): { size: number; add(ipIds: Address[]): void; take(): Asset[] } {
  const seen = new Set(start.map(({ ipId }) => ipId))
  const waiting = [...start]
  return {
    get size(): number {
      return waiting.length
    },
    add(ipIds) {
      for (const ipId of ipIds) {
        const asset = records.get(ipId)
        if (asset && !seen.has(ipId)) waiting.push(asset)
        seen.add(ipId)
      }
    },
    take: () => waiting.splice(0),
  }
}

/** Up to `limit` remixes in one request, taken from the parents in turn so that none crowds out the others. */
function getRemixes(
  client: Client,
  { contracts, parents, limit }: { contracts: Contracts; parents: Asset[]; limit: number },
): Promise<Edge[]> {
  const slots = Array.from({ length: limit }, (_, index) =>
    parents.filter(({ remixCount }) => index < remixCount).map(({ ipId }) => [ipId, BigInt(index)] as const),
  )
    .flat()
    .slice(0, limit)
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  return readRegistry(client, { contracts }, (read) =>
    Promise.all(
      slots.map(async (args) => ({
        parent: args[0],
        child: await read({ ...registry, functionName: 'getDerivativeIp', args }),
      })),
    ),
  )
}
