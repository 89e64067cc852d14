import { type Address, type Client, zeroAddress } from 'viem'
import { sum } from '#core/base/amounts.ts'
import { wholeShare } from '#core/license/parse-royalty.ts'
import { listRelatives } from '#core/lineage/list-relatives.ts'
import { licenseRegistryAbi } from '#core/rpc/abi/licensing.ts'
import { royaltyModuleAbi, royaltyPolicyAbi } from '#core/rpc/abi/royalties.ts'
import { readRegistry } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'

/** Who gets a share of a payment to a work. Shares are percent times 1,000,000. */
export type Payees = {
  hasVault: boolean
  isExpired: boolean
  /** The registry's own cut, which comes off first. */
  registryShare: number
  /** Those that are owed something, nearest first. */
  ancestors: { ipId: Address; share: number }[]
  /** What is owed under a royalty policy that Colophon cannot trace to a work. */
  untracedShare: number
}

/** In wei. `rounding` is what the ancestors' pool takes but cannot pass on. */
export type Division = {
  registry: bigint
  ancestors: bigint[]
  untraced: bigint
  work: bigint
  rounding: bigint
}

export const takeShare = (amount: bigint, share: number): bigint =>
  (amount * BigInt(share)) / BigInt(wholeShare)

/** Rounds where the contracts do. */
export function dividePayment(amount: bigint, payees: Payees): Division {
  const registry = takeShare(amount, payees.registryShare)
  const rest = amount - registry
  const ancestors = payees.ancestors.map(({ share }) => takeShare(rest, share))
  const pool = takeShare(
    rest,
    payees.ancestors.reduce((total, { share }) => total + share, 0),
  )
  const untraced = takeShare(rest, payees.untracedShare)
  return { registry, ancestors, untraced, work: rest - pool - untraced, rounding: pool - sum(ancestors) }
}

/** Who would have a part in a payment to this work, and whether it can take one. */
export function getPayees(
  client: Client,
  { contracts, ipId }: { contracts: Contracts; ipId: Address },
): Promise<Payees> {
  const module = { address: contracts.RoyaltyModule, abi: royaltyModuleAbi } as const
  const policy = { address: contracts.RoyaltyPolicyLAP, abi: royaltyPolicyAbi } as const
  const args = [ipId] as const

  return readRegistry(client, { contracts }, async (read) => {
    const [vault, isExpired, registryShare, stack, { ipIds }] = await Promise.all([
      read({ ...module, functionName: 'ipRoyaltyVaults', args }),
      read({
        address: contracts.LicenseRegistry,
        abi: licenseRegistryAbi,
        functionName: 'isExpiredNow',
        args,
      }),
      read({ ...module, functionName: 'royaltyFeePercent' }),
      read({ ...module, functionName: 'globalRoyaltyStack', args }),
      listRelatives(read, { contracts, ipId, side: 'ancestors' }),
    ])
    const ancestors = await Promise.all(
      ipIds.map(async (ancestor) => ({
        ipId: ancestor,
        share: await read({ ...policy, functionName: 'getPolicyRoyalty', args: [ipId, ancestor] }),
      })),
    )
    return {
      hasVault: vault !== zeroAddress,
      isExpired,
      registryShare,
      ancestors: ancestors.filter(({ share }) => share > 0),
      untracedShare: ancestors.reduce((rest, { share }) => rest - share, stack),
    }
  })
}
