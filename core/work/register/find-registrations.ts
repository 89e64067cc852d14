import {
  type Address,
  type Hash,
  type Hex,
  isAddressEqual,
  parseEventLogs,
  type TransactionReceipt,
} from 'viem'
import { getBlockNumber, getContractEvents } from 'viem/actions'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import type { Site } from '#core/site/site.ts'
import { findDuplicates } from './find-duplicates.ts'

type Receipt = Pick<TransactionReceipt, 'logs'>

/** The works that a transaction registered, with their NFT metadata's URI. Only the registry's own event counts. */
export function parseRegistrations(
  receipt: Receipt,
  { contracts, collection }: { contracts: Contracts; collection?: Address },
): { ipId: Address; tokenId: bigint; uri: string }[] {
  const events = parseEventLogs({
    abi: ipAssetRegistryAbi,
    eventName: 'IPRegistered',
    args: { tokenContract: collection },
    logs: receipt.logs.filter((log) => isAddressEqual(log.address, contracts.IPAssetRegistry)),
  })
  return events.map(({ args: { ipId, tokenId, uri } }) => ({ ipId, tokenId, uri }))
}

/** The work that a transaction registered in `collection`. */
export function parseRegistration(
  receipt: Receipt,
  place: { contracts: Contracts; collection: Address },
): { ipId: Address; tokenId: bigint } {
  const [work] = parseRegistrations(receipt, place)
  if (!work) throw chainError('not-recorded')
  return { ipId: work.ipId, tokenId: work.tokenId }
}

/**
 * A registration that a wallet has been asked for. A work has several if it was edited between tries, and any of them can
 * still be mined. `uri` is that of the NFT metadata, and tells apart the works of one transaction.
 */
export type RegistrationRequest = { id: string; collection: Address; nftMetadataHash: Hex; uri?: string }

/** `isEarlier`: the chain had it before this run or its caller asked for it. */
export type Registration = RegistrationRequest & { ipId: Address; hash?: Hash; isEarlier?: boolean }

/** How far back any RPC will search in one request. */
const recentBlocks = 100n

/** The requests that the chain shows as done. */
export async function findRegistrations<Request extends RegistrationRequest>(
  { client, network }: Site,
  requests: Request[],
): Promise<(Request & { ipId: Address })[]> {
  const ipIds = await findDuplicates(client, { contracts: network.contracts, keys: requests })
  return requests.flatMap((request, index) => (ipIds[index] ? { ...request, ipId: ipIds[index] } : []))
}

/** The requests that a successful transaction carried out. */
export function readRegistrations(
  { network }: Site,
  { requests, receipt }: { requests: RegistrationRequest[]; receipt: TransactionReceipt },
): Registration[] {
  if (parseRegistrations(receipt, network).length === 0) throw chainError('not-recorded')
  const collections = [...new Set(requests.map(({ collection }) => collection))]
  return collections.flatMap((collection) =>
    parseRegistrations(receipt, { ...network, collection }).flatMap(({ ipId, uri }) => {
      const request = requests.findLast((each) => each.collection === collection && (each.uri ?? uri) === uri)
      return request ? { ...request, ipId, hash: receipt.transactionHash } : []
    }),
  )
}

/** The chain can show a work before the wallet has returned the hash. Recent events then have it. */
export async function addTransactionHashes(
  { client, network }: Site,
  registrations: Registration[],
): Promise<Registration[]> {
  const events = await getBlockNumber(client, { cacheTime: 0 })
    .then((toBlock) =>
      getContractEvents(client, {
        ...{ address: network.contracts.IPAssetRegistry, abi: ipAssetRegistryAbi, eventName: 'IPRegistered' },
        args: { tokenContract: [...new Set(registrations.map(({ collection }) => collection))] },
        ...{ fromBlock: toBlock > recentBlocks ? toBlock - recentBlocks : 0n, toBlock },
      }),
    )
    .catch(() => [])
  const hashes = new Map(events.map(({ args, transactionHash }) => [args.ipId, transactionHash]))
  return registrations.map((each) => ({ ...each, hash: hashes.get(each.ipId) }))
}

/** The list with `request` at its end, and no other for the same metadata. */
export function addRequest<Request extends Omit<RegistrationRequest, 'id'>>(
  requests: Request[] = [],
  request: Request,
): Request[] {
  const isOther = (each: Request): boolean =>
    each.collection !== request.collection || each.nftMetadataHash !== request.nftMetadataHash
  return [...requests.filter(isOther), request]
}
