import { type Address, type Client, getAbiItem, type Hash, isAddressEqual, numberToHex } from 'viem'
import { getBlock } from 'viem/actions'
import type { Terms } from '#core/license/terms.ts'
import { licenseTemplateAbi, licenseTokenAbi } from '#core/rpc/abi/licensing.ts'
import { optional, type Reader, readRegistry } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { searchLogs } from '#core/rpc/search-logs.ts'

export type LicenseToken = {
  tokenId: bigint
  holder: Address
  ipId: Address
  termsId: bigint
  /** With the royalty as it stood when the token was minted. Absent for a template that is not Story's PIL. */
  terms?: Terms
  isRevoked: boolean
}

/** Anyone can mint any number of free licenses to a wallet. */
const maxListed = 200n

async function readLicense(
  read: Reader,
  contracts: Contracts,
  tokenId: bigint,
): Promise<LicenseToken | undefined> {
  const token = { address: contracts.LicenseToken, abi: licenseTokenAbi, args: [tokenId] } as const
  const [holder, license, isRevoked] = await Promise.all([
    optional(read({ ...token, functionName: 'ownerOf' })),
    read({ ...token, functionName: 'getLicenseTokenMetadata' }),
    read({ ...token, functionName: 'isLicenseTokenRevoked' }),
  ])
  if (!holder) return undefined
  const { licensorIpId: ipId, licenseTermsId: termsId, commercialRevShare } = license
  const pil = { address: contracts.PILicenseTemplate, abi: licenseTemplateAbi } as const
  const terms =
    isAddressEqual(license.licenseTemplate, pil.address) &&
    (await read({ ...pil, functionName: 'getLicenseTerms', args: [termsId] }))
  const found = { tokenId, holder, ipId, termsId, isRevoked }
  return terms ? { ...found, terms: { ...terms, commercialRevShare } } : found
}

/** Undefined if no such token was minted, or if it has been spent on a remix. */
export function getLicense(
  client: Client,
  { contracts, tokenId }: { contracts: Contracts; tokenId: bigint },
): Promise<LicenseToken | undefined> {
  return readRegistry(client, { contracts }, (read) => readLicense(read, contracts, tokenId))
}

/** How many licenses a wallet holds, and the latest of them, newest first. */
export type HeldLicenses = { count: number; licenses: LicenseToken[] }

export function getLicenses(
  client: Client,
  { contracts, account }: { contracts: Contracts; account: Address },
): Promise<HeldLicenses> {
  const token = { address: contracts.LicenseToken, abi: licenseTokenAbi } as const
  return readRegistry(client, { contracts }, async (read) => {
    const count = await read({ ...token, functionName: 'balanceOf', args: [account] })
    const licenses = await Promise.all(
      Array.from({ length: Number(count < maxListed ? count : maxListed) }, async (_, back) => {
        const args = [account, count - 1n - BigInt(back)] as const
        const tokenId = await read({ ...token, functionName: 'tokenOfOwnerByIndex', args })
        return (await readLicense(read, contracts, tokenId)) ?? []
      }),
    )
    return { count: Number(count), licenses: licenses.flat().sort((a, b) => Number(b.tokenId - a.tokenId)) }
  })
}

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
