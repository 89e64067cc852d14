import { type Address, encodeFunctionData, zeroAddress } from 'viem'
import type { Contracts } from '#worker/api.ts'
import { royaltyModuleAbi } from './abi/royalties.ts'
import type { Call } from './call.ts'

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
