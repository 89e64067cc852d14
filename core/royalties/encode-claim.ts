// A claim's three kinds of transaction, in their order.

import { type Address, encodeFunctionData } from 'viem'
import { ipAccountAbi } from '#core/rpc/abi/assets.ts'
import { royaltyPolicyAbi, royaltyWorkflowsAbi, wipAbi } from '#core/rpc/abi/royalties.ts'
import { encodeMulticall } from '#core/rpc/multicall.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { byId, type Earning } from './earnings.ts'

type Claimer = { contracts: Contracts; account: Address }

/** Makes a remix, the `debtor`, pay what it owes into a work's vault. Anyone may send it. */
export function encodeTransferToVault(parameters: {
  contracts: Contracts
  debtor: Address
  ipId: Address
}): Call {
  const { contracts, debtor, ipId } = parameters
  const args = [debtor, ipId, contracts.WIP] as const
  return {
    to: contracts.RoyaltyPolicyLAP,
    data: encodeFunctionData({ abi: royaltyPolicyAbi, functionName: 'transferToVault', args }),
  }
}

/**
 * Makes each work's remixes pay into its vault, and the vault pay out. The transfers may fail, because a co-creator
 * can collect from a remix first, which would revert the workflow's own list. The payout may not fail, so a gas
 * estimate cannot pick a limit that is too low for the transfers.
 */
export function encodeCollect({ contracts, account, works }: Claimer & { works: Earning[] }): Call {
  const calls = works.toSorted(byId).flatMap(({ ipId, debtors, toWallet, toAccount }) => {
    const holders = [...(toWallet > 0n ? [account] : []), ...(toAccount > 0n ? [ipId] : [])]
    if (holders.length === 0) return []
    return [
      ...debtors.map((debtor) => ({
        ...encodeTransferToVault({ contracts, debtor, ipId }),
        allowFailure: true,
      })),
      ...holders.map((holder) => ({
        to: contracts.RoyaltyWorkflows,
        data: encodeFunctionData({ abi: royaltyWorkflowsAbi, args: [ipId, holder, [], [], [contracts.WIP]] }),
      })),
    ]
  })
  return encodeMulticall({ contracts, calls, allowFailure: false })
}

/** Moves WIP from a work's own account to its owner's wallet. */
export function encodeMove(parameters: Claimer & { ipId: Address; amount: bigint }): Call {
  const { contracts, account, ipId, amount } = parameters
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
