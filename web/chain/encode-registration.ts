import { type Address, encodeFunctionData, zeroAddress } from 'viem'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Terms } from '#domain/license/terms.ts'
import type { Remix } from '#domain/remix/remix.ts'
import type { Contracts } from '#worker/api.ts'
import { derivativeWorkflowsAbi, licenseAttachmentWorkflowsAbi } from './abi/workflows.ts'
import type { Call } from './call.ts'

/** An original offers the terms that its creator chose. A remix inherits its parents'. */
export type Licensing = { terms: Terms; remix?: undefined } | { remix: Remix; terms?: undefined }

type Work = { contracts: Contracts; collection: Address; recipient: Address; metadata: MetadataPointers }

const allowDuplicates = false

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
export function encodeRegistration(parameters: Work & Licensing): Call {
  return parameters.remix
    ? encodeRemix(parameters, parameters.remix)
    : encodeOriginal(parameters, parameters.terms)
}

function encodeOriginal({ contracts, collection, recipient, metadata }: Work, terms: Terms): Call {
  return {
    to: contracts.LicenseAttachmentWorkflows,
    data: encodeFunctionData({
      abi: licenseAttachmentWorkflowsAbi,
      functionName: 'mintAndRegisterIpAndAttachPILTerms',
      args: [collection, recipient, metadata, [{ terms, licensingConfig: noOverrides }], allowDuplicates],
    }),
  }
}

function encodeRemix({ contracts, collection, recipient, metadata }: Work, { parents, fee }: Remix): Call {
  const derivation = {
    parentIpIds: parents.map(({ ipId }) => ipId),
    licenseTemplate: contracts.PILicenseTemplate,
    licenseTermsIds: parents.map(({ termsId }) => termsId),
    royaltyContext: '0x',
    // Each cap is on the parents' total, without their ancestors. The chain reads 0 as no cap, so 1 stands in.
    maxMintingFee: fee || 1n,
    maxRevenueShare: parents.reduce((total, { share }) => total + share, 0) || 1,
    // Here 0 does mean none: no royalty policy may take a part of the remix's own royalty tokens.
    maxRts: 0,
  } as const
  return {
    to: contracts.DerivativeWorkflows,
    data: encodeFunctionData({
      abi: derivativeWorkflowsAbi,
      functionName: 'mintAndRegisterIpAndMakeDerivative',
      args: [collection, derivation, metadata, recipient, allowDuplicates],
    }),
  }
}
