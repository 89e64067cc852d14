import { type Address, encodeFunctionData, parseAbi, parseEventLogs } from 'viem'
import type { Terms } from '#core/license/terms.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { type Creator, newMetadata } from './creator.ts'

const multicallAbi = parseAbi(['function multicall(bytes[] data) returns (bytes[] results)'])
const worksPerTransaction = 10

/** Registers many works through the workflow's multicall, with no dry run. Resolves to their ids, oldest first. */
export async function seedWorks(
  creator: Creator,
  collection: Address,
  count: number,
  describe: (index: number) => { metadata?: MetadataPointers; terms?: Terms } = () => ({}),
): Promise<Address[]> {
  const { client, contracts, address: recipient } = creator
  const ipIds: Address[] = []
  while (ipIds.length < count) {
    const calls = Array.from({ length: Math.min(worksPerTransaction, count - ipIds.length) }, (_, index) => {
      const work = { metadata: newMetadata(), terms: creator.remix, ...describe(ipIds.length + index) }
      return encodeRegistration({ contracts, collection, recipient, ...work }).data
    })
    const data = encodeFunctionData({ abi: multicallAbi, args: [calls] })
    const hash = await client.sendTransaction({
      to: contracts.LicenseAttachmentWorkflows,
      data,
      gas: 16_000_000n,
    })
    const { logs } = await waitForReceipt(client, { hash })
    ipIds.push(...parseEventLogs({ abi: ipAssetRegistryAbi, logs }).map(({ args }) => args.ipId))
  }
  return ipIds
}
