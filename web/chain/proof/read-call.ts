import { type Address, decodeFunctionData, type Hex, isAddressEqual } from 'viem'
import type { ProofContracts, ProofLicense } from '#domain/proof/format.ts'
import { toOffer } from '#domain/remix/offer.ts'
import {
  derivativeWorkflowsAbi,
  distributionWorkflowsAbi,
  licenseAttachmentWorkflowsAbi,
  multicallAbi,
} from '../abi/workflows.ts'
import type { Registered } from './read-receipt.ts'

/** What a call asked for one work, and no event repeats. */
export type Asked = Pick<ProofLicense, 'terms' | 'shares'>

const abis = {
  DerivativeWorkflows: derivativeWorkflowsAbi,
  LicenseAttachmentWorkflows: licenseAttachmentWorkflowsAbi,
  RoyaltyTokenDistributionWorkflows: distributionWorkflowsAbi,
}

type Workflow = keyof typeof abis

function readOne(workflow: Workflow, data: Hex): Asked & { collection: Address } {
  const { functionName, args } = decodeFunctionData({ abi: abis[workflow], data })
  const [collection] = args
  if (functionName === 'mintAndRegisterIpAndMakeDerivative') return { collection, terms: [], shares: [] }
  const shares = functionName === 'mintAndRegisterIpAndAttachPILTerms' ? [] : [...args[4]]
  if (functionName === 'mintAndRegisterIpAndMakeDerivativeAndDistributeRoyaltyTokens')
    return { collection, terms: [], shares }

  const terms = args[3].flatMap(({ terms, licensingConfig }) => {
    const { fee, share, disabled } = toOffer(terms, licensingConfig)
    return disabled ? [] : { ...terms, defaultMintingFee: fee, commercialRevShare: share }
  })
  return { collection, terms, shares }
}

function listCalls(data: Hex): readonly Hex[] {
  try {
    return decodeFunctionData({ abi: multicallAbi, data }).args[0]
  } catch {
    return [data]
  }
}

/**
 * What a transaction asked for each of the works that it registered. A batch's calls and its works are in the same
 * order, so this is empty unless every call is one that registers a work, and every work has its call.
 */
export function readCall(
  { to, data = '0x' }: { to?: Address | null; data?: Hex },
  { contracts, works }: { contracts: ProofContracts; works: Registered[] },
): Map<Address, Asked> {
  const workflow = (Object.keys(abis) as Workflow[]).find((name) => to && isAddressEqual(contracts[name], to))
  const calls = listCalls(data)
  const asked = new Map<Address, Asked>()
  if (!workflow || calls.length !== works.length) return asked
  try {
    for (const [index, { ipId, collection }] of works.entries()) {
      const { collection: named, ...rest } = readOne(workflow, calls[index] ?? '0x')
      if (named !== collection) return new Map()
      asked.set(ipId, rest)
    }
    return asked
  } catch {
    return new Map()
  }
}
