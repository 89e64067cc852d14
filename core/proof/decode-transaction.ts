import {
  type Address,
  bytesToBigInt,
  bytesToHex,
  decodeFunctionData,
  getAddress,
  type Hex,
  hexToBytes,
  isAddressEqual,
  parseTransaction,
  recoverTransactionAddress,
  type TransactionSerialized,
  toFunctionSelector,
} from 'viem'
import { toOffer } from '#core/license/overrides.ts'
import {
  derivativeWorkflowsAbi,
  distributionWorkflowsAbi,
  licenseAttachmentWorkflowsAbi,
  multicallAbi,
} from '#core/rpc/abi/workflows.ts'
import { decodeReceipt, isKnownType, readType } from './encoding.ts'
import type { Evidence, ProofContracts, ProofLicense } from './format.ts'
import { type RegisteredWork, readReceipt } from './read-receipt.ts'
import { type CheckResult, fails, unproven } from './report.ts'

/** The terms and shares that a call requested for one work. No event records them. */
type RequestedLicense = Pick<ProofLicense, 'terms' | 'shares'>

/** `requested` is absent if the call cannot be read. */
export type DecodedWork = RegisteredWork & { requested?: RequestedLicense }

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

function readRequest(workflow: Workflow, call: Uint8Array): RequestedLicense & { collection: Address } {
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
 * What a call requested for each of the works that it registered. A batch's calls and its works are in the same
 * order, so this is empty unless each call registers a work and each work has its call.
 */
function readRequests(
  { to, data = '0x' }: { to?: Address; data?: Hex },
  { contracts, works }: { contracts: ProofContracts; works: RegisteredWork[] },
): RequestedLicense[] {
  const workflow = (Object.keys(abis) as Workflow[]).find((name) => to && isAddressEqual(contracts[name], to))
  try {
    const calls = listCalls(hexToBytes(data))
    if (!workflow || calls.length !== works.length) return []
    const requests = calls.map((call) => readRequest(workflow, call))
    return requests.every(({ collection }, at) => collection === works[at]?.collection) ? requests : []
  } catch {
    return []
  }
}

export type SignedCall =
  { from: Address; to?: Address; data?: Hex; chainId?: number; fault?: undefined } | { fault: CheckResult }

export async function recoverCall(transaction: Hex | undefined): Promise<SignedCall> {
  if (!transaction)
    return { fault: unproven('The signed transaction could not be rebuilt from what the network gave.') }
  if (!isKnownType(transaction))
    return {
      fault: unproven(
        `The transaction is of type ${readType(transaction)}, whose signature this checker cannot read.`,
      ),
    }
  try {
    const serializedTransaction = transaction as TransactionSerialized
    const { to, data, chainId } = parseTransaction(serializedTransaction)
    const from = await recoverTransactionAddress({ serializedTransaction })
    return { from, to: to ? getAddress(to) : undefined, data, chainId }
  } catch {
    return { fault: fails('The transaction or its signature cannot be read.') }
  }
}

/** What a proof's transaction did: who signed which call, and the works that it registered. */
export async function decodeTransaction(
  { transaction, receipt }: Evidence,
  contracts: ProofContracts,
): Promise<{ signed: SignedCall; works: Map<Address, DecodedWork> }> {
  const signed = await recoverCall(transaction)
  const works = [...readReceipt(decodeReceipt(receipt)?.logs ?? [], contracts).values()]
  const requests = signed.fault ? [] : readRequests(signed, { contracts, works })
  return {
    signed,
    works: new Map(works.map((work, at) => [work.ipId, { ...work, requested: requests[at] }])),
  }
}
