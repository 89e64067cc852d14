import { type Address, encodeFunctionData, zeroAddress } from 'viem'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Terms } from '#domain/license/terms.ts'
import type { Contracts } from '#worker/api.ts'
import { licenseAttachmentWorkflowsAbi } from './abi/workflows.ts'
import type { Call } from './call.ts'

const noOverrides = {
  isSet: false,
  mintingFee: 0n,
  licensingHook: zeroAddress,
  hookData: '0x',
  commercialRevShare: 0,
  disabled: false,
  expectMinimumGroupRewardShare: 0,
  expectGroupRewardPool: zeroAddress,
} as const

/** Mints, registers and licenses one work. The chain refuses it if the collection has the same NFT metadata. */
export function encodeRegistration(parameters: {
  contracts: Contracts
  collection: Address
  recipient: Address
  metadata: MetadataPointers
  terms: Terms
}): Call {
  const { contracts, collection, recipient, metadata, terms } = parameters
  const allowDuplicates = false
  return {
    to: contracts.LicenseAttachmentWorkflows,
    data: encodeFunctionData({
      abi: licenseAttachmentWorkflowsAbi,
      functionName: 'mintAndRegisterIpAndAttachPILTerms',
      args: [collection, recipient, metadata, [{ terms, licensingConfig: noOverrides }], allowDuplicates],
    }),
  }
}
