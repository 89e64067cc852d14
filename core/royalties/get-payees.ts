import { type Address, type Client, zeroAddress } from 'viem'
import { listRelatives } from '#core/lineage/list-relatives.ts'
import { licenseRegistryAbi } from '#core/rpc/abi/licensing.ts'
import { royaltyModuleAbi, royaltyPolicyAbi } from '#core/rpc/abi/royalties.ts'
import { readRegistry } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import type { Payees } from './divide-payment.ts'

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
