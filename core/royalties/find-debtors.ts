import type { Address } from 'viem'
import { listRelatives } from '#core/lineage/list-relatives.ts'
import { royaltyModuleAbi, royaltyPolicyAbi } from '#core/rpc/abi/royalties.ts'
import type { Reader } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { takeShare } from './divide-payment.ts'
import { claimLimits, type Earning } from './earnings.ts'

/** The remixes, of any generation, that may owe the work something. Those that owe most come first. */
export async function findDebtors(
  read: Reader,
  { contracts, ipId }: { contracts: Contracts; ipId: Address },
): Promise<Pick<Earning, 'debtors' | 'isPartial'>> {
  const module = { address: contracts.RoyaltyModule, abi: royaltyModuleAbi } as const
  const policy = { address: contracts.RoyaltyPolicyLAP, abi: royaltyPolicyAbi } as const
  const { ipIds, isComplete } = await listRelatives(read, { contracts, ipId, side: 'descendants' })
  let isPartial = !isComplete

  async function readDebt(remix: Address): Promise<{ remix: Address; debt: bigint }> {
    const received = await read({
      ...module,
      functionName: 'totalRevenueTokensReceived',
      args: [remix, contracts.WIP],
    })
    if (received === 0n) return { remix, debt: 0n }
    const [share, paid, stack, allStacks] = await Promise.all([
      read({ ...policy, functionName: 'getPolicyRoyalty', args: [remix, ipId] }),
      read({ ...policy, functionName: 'getTransferredTokens', args: [remix, ipId, contracts.WIP] }),
      read({ ...policy, functionName: 'getPolicyRoyaltyStack', args: [remix] }),
      read({ ...module, functionName: 'globalRoyaltyStack', args: [remix] }),
    ])
    // It owes something under another of Story's policies.
    isPartial ||= allStacks > stack
    return { remix, debt: takeShare(received, share) - paid }
  }

  const debts = (await Promise.all(ipIds.map(readDebt))).filter(({ debt }) => debt > 0n)
  const debtors = debts.sort((a, b) => Number(b.debt - a.debt)).map(({ remix }) => remix)
  return {
    debtors: debtors.slice(0, claimLimits.debtors),
    isPartial: isPartial || debtors.length > claimLimits.debtors,
  }
}
