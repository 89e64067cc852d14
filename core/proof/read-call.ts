import {
  type Address,
  bytesToBigInt,
  bytesToHex,
  decodeFunctionData,
  type Hex,
  hexToBytes,
  isAddressEqual,
  toFunctionSelector,
} from 'viem'
import { toOffer } from '#core/license/overrides.ts'
import {
  derivativeWorkflowsAbi,
  distributionWorkflowsAbi,
  licenseAttachmentWorkflowsAbi,
  multicallAbi,
} from '#core/rpc/abi/workflows.ts'
import type { ProofContracts, ProofLicense } from './format.ts'
import type { Registered } from './read-receipt.ts'

/** What a call asked for one work, and no event repeats. */
export type Asked = Pick<ProofLicense, 'terms' | 'shares'>

const abis = {
  DerivativeWorkflows: derivativeWorkflowsAbi,
  LicenseAttachmentWorkflows: licenseAttachmentWorkflowsAbi,
  RoyaltyTokenDistributionWorkflows: distributionWorkflowsAbi,
}

type Workflow = keyof typeof abis

const withTerms: string[] = [licenseAttachmentWorkflowsAbi[0], distributionWorkflowsAbi[0]].map((item) =>
  toFunctionSelector(item),
)

/** For the same reason as in `listCalls`. */
const maxTerms = 16

function readOne(workflow: Workflow, call: Uint8Array): Asked & { collection: Address } {
  // The fourth word points at the list of terms.
  const data = bytesToHex(call)
  if (withTerms.includes(data.slice(0, 10)) && readWord(call, 4 + readWord(call, 4 + 3 * 32)) > maxTerms)
    throw new RangeError('The call has too many terms.')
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

const readWord = (bytes: Uint8Array, at: number): number => Number(bytesToBigInt(bytes.subarray(at, at + 32)))

/** By hand, because the items of a list can all point at the same bytes, and a decoder would copy them for each. */
function listCalls(data: Uint8Array): Uint8Array[] {
  if (bytesToHex(data.subarray(0, 4)) !== toFunctionSelector(multicallAbi[0])) return [data]
  const list = data.subarray(4 + readWord(data, 4) + 32)
  const count = Math.min(readWord(data, 4 + readWord(data, 4)), list.length / 32)
  const calls = Array.from({ length: count }, (_, index) => {
    const start = readWord(list, index * 32)
    return list.subarray(start + 32, start + 32 + readWord(list, start))
  })
  return calls.reduce((sum, { length }) => sum + length, 0) <= data.length ? calls : []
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
  const asked = new Map<Address, Asked>()
  try {
    const calls = listCalls(hexToBytes(data))
    if (!workflow || calls.length !== works.length) return asked
    for (const [index, { ipId, collection }] of works.entries()) {
      const { collection: named, ...rest } = readOne(workflow, calls[index] ?? new Uint8Array())
      if (named !== collection) return new Map()
      asked.set(ipId, rest)
    }
    return asked
  } catch {
    return new Map()
  }
}
