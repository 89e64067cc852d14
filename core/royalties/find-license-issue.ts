import { type Client, getAbiItem, type Hash, numberToHex } from 'viem'
import { getBlock } from 'viem/actions'
import { licenseTokenAbi } from '#core/rpc/abi/licensing.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { searchLogs } from '#core/rpc/search-logs.ts'

/** When a license was minted, in seconds since 1970, and by which transaction. Only the logs know. */
export async function findLicenseIssue(
  client: Client,
  { contracts, startBlock, tokenId }: { contracts: Contracts; startBlock: number; tokenId: bigint },
): Promise<{ time: number; hash: Hash } | undefined> {
  const { found } = await searchLogs(client, {
    from: startBlock,
    query: {
      address: contracts.LicenseToken,
      event: getAbiItem({ abi: licenseTokenAbi, name: 'LicenseTokenMinted' }),
      topics: [null, null, numberToHex(tokenId, { size: 32 })],
      pick: ([log]) => log,
    },
  })
  if (!found?.blockHash || !found.transactionHash) return undefined
  const { timestamp } = await getBlock(client, { blockHash: found.blockHash })
  return { time: Number(timestamp), hash: found.transactionHash }
}
