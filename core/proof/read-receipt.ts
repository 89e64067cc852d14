import { type Abi, type Address, type Log, type ParseEventLogsReturnType, parseEventLogs } from 'viem'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import { licensingEventsAbi, metadataEventsAbi, royaltyEventsAbi } from '#core/rpc/abi/events.ts'
import { filterLogs } from '#core/rpc/search-logs.ts'
import { emptyPointers, type MetadataPointers } from '#core/work/asset.ts'
import type { ReceiptLog } from './encoding.ts'
import type { ProofContracts } from './format.ts'

/** What a receipt says of one work that it registered. */
export type RegisteredWork = {
  ipId: Address
  collection: Address
  /** Who held its token at the end. */
  recipient?: Address
  pointers?: MetadataPointers
  hasTerms: boolean
  /** `share` is absent where the remix owes no royalty, as a non-commercial one does not. */
  parents: { ipId: Address; template: Address; termsId: bigint; share?: number }[]
}

/** The works that a transaction registered, in order. An event counts only from the right contract. */
export function readReceipt(logs: ReceiptLog[], contracts: ProofContracts): Map<Address, RegisteredWork> {
  const parse = <abi extends Abi>(abi: abi, from?: Address): ParseEventLogsReturnType<abi, undefined, true> =>
    parseEventLogs({ abi, logs: (from ? filterLogs(logs, from) : logs) as Log[] })

  const holders = new Map<string, Address>()
  for (const { address, eventName, args } of parse(collectionAbi))
    if (eventName === 'Transfer') holders.set(`${address.toLowerCase()}/${args.tokenId}`, args.to)

  const works = new Map<Address, RegisteredWork>()
  for (const { args } of parse(ipAssetRegistryAbi, contracts.IPAssetRegistry)) {
    const { ipId, tokenContract: collection, tokenId } = args
    const recipient = holders.get(`${collection.toLowerCase()}/${tokenId}`)
    works.set(ipId, { ipId, collection, recipient, hasTerms: false, parents: [] })
  }

  for (const { eventName, args } of parse(metadataEventsAbi, contracts.CoreMetadataModule)) {
    const work = works.get(args.ipId)
    const change =
      eventName === 'MetadataURISet'
        ? { ipMetadataURI: args.metadataURI, ipMetadataHash: args.metadataHash }
        : { nftMetadataURI: args.nftTokenURI, nftMetadataHash: args.nftMetadataHash }
    if (work) work.pointers = { ...emptyPointers, ...work.pointers, ...change }
  }

  const shares = new Map(
    parse(royaltyEventsAbi, contracts.RoyaltyModule).map(({ args }) => [args.ipId, args.licensesPercent]),
  )
  for (const { eventName, args } of parse(licensingEventsAbi, contracts.LicensingModule)) {
    const work = works.get(eventName === 'LicenseTermsAttached' ? args.ipId : args.childIpId)
    if (!work) continue
    if (eventName === 'LicenseTermsAttached') work.hasTerms = true
    else
      work.parents = args.parentIpIds.map((ipId, at) => ({
        ipId,
        template: args.licenseTemplate,
        termsId: args.licenseTermsIds[at] ?? 0n,
        share: shares.get(work.ipId)?.[at],
      }))
  }
  return works
}
