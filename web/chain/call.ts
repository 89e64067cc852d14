import { type Address, encodeFunctionData, type Hex, zeroAddress } from 'viem'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Terms } from '#domain/license/terms.ts'
import type { Contracts } from '#worker/api.ts'
import { licenseAttachmentWorkflowsAbi, registrationWorkflowsAbi } from './abi/workflows.ts'

/** One transaction as plain data, so that what is simulated is what is signed. */
export type Call = { to: Address; data: Hex; value?: bigint }

const maxUint32 = 2 ** 32 - 1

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

/** Makes a collection into which only `owner` can mint, for free. */
export function encodeCreateCollection(parameters: {
  contracts: Contracts
  owner: Address
  name: string
  symbol: string
}): Call {
  const { contracts, owner, name, symbol } = parameters
  const collection = {
    name,
    symbol,
    // A base would be put in front of every token's own URI.
    baseURI: '',
    contractURI: '',
    maxSupply: maxUint32,
    mintFee: 0n,
    mintFeeToken: zeroAddress,
    mintFeeRecipient: owner,
    owner,
    mintOpen: true,
    isPublicMinting: false,
  }
  return {
    to: contracts.RegistrationWorkflows,
    data: encodeFunctionData({
      abi: registrationWorkflowsAbi,
      functionName: 'createCollection',
      args: [collection],
    }),
  }
}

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
