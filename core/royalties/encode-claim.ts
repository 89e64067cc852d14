// A claim's three kinds of transaction, in their order.

import { type Address, encodeFunctionData } from 'viem'
import { ipAccountAbi } from '#core/rpc/abi/assets.ts'
import { wipAbi } from '#core/rpc/abi/remix.ts'
import { royaltyPolicyAbi, royaltyWorkflowsAbi } from '#core/rpc/abi/royalties.ts'
import type { Call } from '#core/rpc/call.ts'
import { encodeTogether } from '#core/rpc/encode-together.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { byId, type Earning } from './earnings.ts'

type Claimer = { contracts: Contracts; account: Address }

/**
 * Has each work's remixes pay into its vault, and the vault pay out. A co-creator may get to a remix first, which would
 * revert the workflow's own list of them, so those calls are allowed to fail. The payout after them is not, which also
 * keeps a gas estimate from settling on a limit that starves them.
 */
export function encodeCollect({ contracts, account, works }: Claimer & { works: Earning[] }): Call {
  const calls = works.toSorted(byId).flatMap(({ ipId, debtors, toWallet, toAccount }) => {
    const holders = [...(toWallet > 0n ? [account] : []), ...(toAccount > 0n ? [ipId] : [])]
    if (holders.length === 0) return []
    return [
      ...debtors.map((debtor) => ({
        to: contracts.RoyaltyPolicyLAP,
        data: encodeFunctionData({
          abi: royaltyPolicyAbi,
          functionName: 'transferToVault',
          args: [debtor, ipId, contracts.WIP],
        }),
        allowFailure: true,
      })),
      ...holders.map((holder) => ({
        to: contracts.RoyaltyWorkflows,
        data: encodeFunctionData({ abi: royaltyWorkflowsAbi, args: [ipId, holder, [], [], [contracts.WIP]] }),
      })),
    ]
  })
  return encodeTogether({ contracts, calls, allowFailure: false })
}

/** Moves WIP from a work's own account to its owner's wallet. */
export function encodeMove({
  contracts,
  account,
  ipId,
  amount,
}: Claimer & { ipId: Address; amount: bigint }): Call {
  const transfer = encodeFunctionData({ abi: wipAbi, functionName: 'transfer', args: [account, amount] })
  return {
    to: ipId,
    data: encodeFunctionData({
      abi: ipAccountAbi,
      functionName: 'execute',
      args: [contracts.WIP, 0n, transfer],
    }),
  }
}

export function encodeUnwrap({ contracts, amount }: { contracts: Contracts; amount: bigint }): Call {
  return {
    to: contracts.WIP,
    data: encodeFunctionData({ abi: wipAbi, functionName: 'withdraw', args: [amount] }),
  }
}
