import { type Address, encodeFunctionData } from 'viem'
import { licensingModuleAbi } from '#core/rpc/abi/licensing.ts'
import type { Call } from '#core/rpc/call.ts'
import type { Contracts } from '#core/rpc/network.ts'

/** Mints one license token, for no more than `fee` and with a royalty of no more than `share`. */
export function encodeLicense(parameters: {
  contracts: Contracts
  ipId: Address
  termsId: bigint
  receiver: Address
  fee: bigint
  share: number
}): Call {
  const { contracts, ipId, termsId, receiver, fee, share } = parameters
  return {
    to: contracts.LicensingModule,
    data: encodeFunctionData({
      abi: licensingModuleAbi,
      functionName: 'mintLicenseTokens',
      // The chain reads a cap of 0 as none, so 1 stands in.
      args: [ipId, contracts.PILicenseTemplate, termsId, 1n, receiver, '0x', fee || 1n, share || 1],
    }),
  }
}
