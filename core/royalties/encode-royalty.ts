import { type Address, encodeFunctionData, zeroAddress } from 'viem'
import { royaltyModuleAbi } from '#core/rpc/abi/royalties.ts'
import type { Call } from '#core/rpc/call.ts'
import type { Contracts } from '#core/rpc/network.ts'

/** Pays a work in WIP. The registry passes its ancestors' shares on. */
export function encodeRoyalty({
  contracts,
  ipId,
  amount,
}: {
  contracts: Contracts
  ipId: Address
  amount: bigint
}): Call {
  return {
    to: contracts.RoyaltyModule,
    data: encodeFunctionData({
      abi: royaltyModuleAbi,
      functionName: 'payRoyaltyOnBehalf',
      args: [ipId, zeroAddress, contracts.WIP, amount],
    }),
  }
}
