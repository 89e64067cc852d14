import { type Address, encodeFunctionData, zeroAddress } from 'viem'
import type { Terms } from '#core/license/terms.ts'
import {
  derivativeWorkflowsAbi,
  distributionWorkflowsAbi,
  licenseAttachmentWorkflowsAbi,
} from '#core/rpc/abi/workflows.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { type CoCreator, listShares } from '#core/work/co-creators.ts'
import type { Remix } from '#core/work/remix/remix.ts'

/** An original offers the terms that its creator chose. A remix inherits its parents'. */
export type Licensing = ({ terms: Terms; remix?: undefined } | { remix: Remix; terms?: undefined }) & {
  coCreators?: CoCreator[]
}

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

/** Whether royalty tokens are handed out. A work with no commercial license earns nothing to share. */
function isSplit({ terms, remix, coCreators = [] }: Licensing): boolean {
  return coCreators.length > 0 && (terms ?? remix.parents[0]?.terms)?.commercialUse === true
}

/** The contract that registers the work, and takes a remix's fee. */
export function getWorkflow(parameters: { contracts: Contracts } & Licensing): Address {
  const { contracts, remix } = parameters
  if (isSplit(parameters)) return contracts.RoyaltyTokenDistributionWorkflows
  return remix ? contracts.DerivativeWorkflows : contracts.LicenseAttachmentWorkflows
}

/** Mints, registers and licenses one work. The chain refuses it if the collection has the same NFT metadata. */
export function encodeRegistration(parameters: Work & Licensing): Call {
  const { contracts, collection, recipient, metadata, coCreators, terms, remix } = parameters
  const to = getWorkflow(parameters)
  const work = [collection, recipient, metadata] as const
  const shares =
    isSplit(parameters) &&
    listShares({ name: '', address: recipient }, coCreators).map(({ address, share }) => ({
      recipient: address,
      percentage: share,
    }))

  if (terms) {
    const offers = [{ terms, licensingConfig: noOverrides }]
    const data = shares
      ? encodeFunctionData({
          abi: distributionWorkflowsAbi,
          functionName: 'mintAndRegisterIpAndAttachPILTermsAndDistributeRoyaltyTokens',
          args: [...work, offers, shares, allowDuplicates],
        })
      : encodeFunctionData({ abi: licenseAttachmentWorkflowsAbi, args: [...work, offers, allowDuplicates] })
    return { to, data }
  }

  const derivation = {
    parentIpIds: remix.parents.map(({ ipId }) => ipId),
    licenseTemplate: contracts.PILicenseTemplate,
    licenseTermsIds: remix.parents.map(({ termsId }) => termsId),
    royaltyContext: '0x',
    // Each cap is on the parents' total, without their ancestors. The chain reads 0 as no cap, so 1 stands in.
    maxMintingFee: remix.fee || 1n,
    maxRevenueShare: remix.parents.reduce((total, { share }) => total + share, 0) || 1,
    // Here 0 does mean none: no royalty policy may take a part of the remix's own royalty tokens.
    maxRts: 0,
  } as const
  const data = shares
    ? encodeFunctionData({
        abi: distributionWorkflowsAbi,
        functionName: 'mintAndRegisterIpAndMakeDerivativeAndDistributeRoyaltyTokens',
        args: [...work, derivation, shares, allowDuplicates],
      })
    : encodeFunctionData({
        abi: derivativeWorkflowsAbi,
        args: [collection, derivation, metadata, recipient, allowDuplicates],
      })
  return { to, data }
}
