import { type Address, type Client, isAddressEqual } from 'viem'
import type { Terms } from '#core/license/terms.ts'
import { licenseTemplateAbi, licenseTokenAbi } from '#core/rpc/abi/licensing.ts'
import { createReader, fromRegistry, optional, type Reader } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'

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
  const {
    licensorIpId: ipId,
    licenseTermsId: termsId,
    licenseTemplate: address,
    commercialRevShare,
  } = license
  const terms =
    isAddressEqual(address, contracts.PILicenseTemplate) &&
    (await read({ address, abi: licenseTemplateAbi, functionName: 'getLicenseTerms', args: [termsId] }))
  return {
    tokenId,
    holder,
    ipId,
    termsId,
    isRevoked,
    ...(terms && { terms: { ...terms, commercialRevShare } }),
  }
}

/** Undefined if no such token was minted, or if it has been spent on a remix. */
export function getLicense(
  client: Client,
  { contracts, tokenId }: { contracts: Contracts; tokenId: bigint },
): Promise<LicenseToken | undefined> {
  return withChainErrors(() =>
    fromRegistry(readLicense(createReader(client, { contracts }), contracts, tokenId)),
  )
}

/** How many licenses a wallet holds, and those that came last, newest first. */
export function getLicenses(
  client: Client,
  { contracts, account }: { contracts: Contracts; account: Address },
): Promise<{ count: number; licenses: LicenseToken[] }> {
  const read = createReader(client, { contracts })
  const token = { address: contracts.LicenseToken, abi: licenseTokenAbi } as const

  async function readAll(): Promise<{ count: number; licenses: LicenseToken[] }> {
    const count = await read({ ...token, functionName: 'balanceOf', args: [account] })
    const licenses = await Promise.all(
      Array.from({ length: Number(count < maxListed ? count : maxListed) }, async (_, back) => {
        const args = [account, count - 1n - BigInt(back)] as const
        return (
          (await readLicense(
            read,
            contracts,
            await read({ ...token, functionName: 'tokenOfOwnerByIndex', args }),
          )) ?? []
        )
      }),
    )
    return { count: Number(count), licenses: licenses.flat().sort((a, b) => Number(b.tokenId - a.tokenId)) }
  }
  return withChainErrors(() => fromRegistry(readAll()))
}
