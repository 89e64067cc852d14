import { type Abi, decodeErrorResult, type Hex, isHex } from 'viem'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import {
  allowanceErrorsAbi,
  balanceErrorsAbi,
  duplicateErrorsAbi,
  mintErrorsAbi,
  receiverErrorsAbi,
  remixErrorsAbis,
  termsErrorsAbi,
} from './abi/errors.ts'
import { type ChainProblemCode, chainError } from './problems.ts'
import { remixProblem } from './remix-problems.ts'

type Cause = { name?: unknown; code?: unknown; data?: unknown; raw?: unknown; cause?: unknown }

const bySelector: [Abi, ChainProblemCode][] = [
  [duplicateErrorsAbi, 'duplicate'],
  [mintErrorsAbi, 'collection-closed'],
  [receiverErrorsAbi, 'wallet-cannot-receive'],
  [termsErrorsAbi, 'terms-refused'],
  [allowanceErrorsAbi, 'payment-not-approved'],
  [balanceErrorsAbi, 'payment-not-covered'],
]

/**
 * EIP-1193 and JSON-RPC codes, and the error types of viem and wagmi. The first row that matches anywhere in the
 * chain of causes wins. Types go by name, because this layer does not import wagmi.
 */
const byType: [ChainProblemCode, ...(string | number)[]][] = [
  ['declined', 4001, 5000],
  ['insufficient-funds', 'InsufficientFundsError'],
  // viem also calls it a revert when a wallet or node says so in words alone.
  ['reverted', 3, 'ExecutionRevertedError', 'RawContractError'],
  ['registry-missing', 'AbiDecodingZeroDataError', 'ContractFunctionZeroDataError'],
  ['tx-too-large', 'IntrinsicGasTooHighError'],
  ['tx-unknown', 'WaitForTransactionReceiptTimeoutError'],
  ['wrong-network', 4901, 4902, 'ChainMismatchError', 'ConnectorChainMismatchError'],
  ['wrong-network', 'ChainNotConfiguredError', 'SwitchChainNotSupportedError'],
  ['wallet-disconnected', 4100, 4900, 'ConnectorNotConnectedError', 'ConnectorAccountNotFoundError'],
  ['wallet-disconnected', 'ProviderNotFoundError'],
  // Before the rows below: a node and a wallet mean different things by the same JSON-RPC code.
  ['rpc-unreachable', 'HttpRequestError', 'TimeoutError', 'RpcRequestError', 'ResponseBodyTooLargeError'],
  ['wallet-busy', -32002],
  ['wallet-failed', 4200, -1, -32000, -32003, -32601, -32602, -32603],
]

/** The Problem for an error from a node, a wallet or a contract. The original is kept as the `cause`. */
export function toChainError(error: unknown): ProblemError {
  if (error instanceof ProblemError) return error
  const causes = unwrap(error)

  const payloads = causes.flatMap(({ data, raw }) => [data, raw]).filter((value) => isHex(value))
  const isRevertOf = (abi: Abi): boolean => payloads.some((data) => decodes(abi, data))
  const rule = remixErrorsAbis.find(([, abi]) => isRevertOf(abi))?.[0]
  if (rule) return new ProblemError(remixProblem(rule), { cause: error })

  const code =
    bySelector.find(([abi]) => isRevertOf(abi))?.[1] ??
    byType.find(([, ...types]) =>
      types.some((type) => causes.some((cause) => cause.name === type || cause.code === type)),
    )?.[0]
  return code ? chainError(code, error) : new ProblemError(toProblem(error), { cause: error })
}

/** Runs an action's body, so that the action rejects only with a ProblemError. */
export async function withChainErrors<result>(action: () => Promise<result>): Promise<result> {
  try {
    return await action()
  } catch (error) {
    throw toChainError(error)
  }
}

/** An error and those inside it. Wallets nest the node's error under `data` or `data.originalError`. */
function unwrap(error: unknown, depth = 0): Cause[] {
  if (typeof error !== 'object' || error === null || depth > 10) return []
  const cause: Cause & { originalError?: unknown } = error
  return [
    cause,
    ...[cause.cause, cause.data, cause.originalError].flatMap((inner) => unwrap(inner, depth + 1)),
  ]
}

function decodes(abi: Abi, data: Hex): boolean {
  try {
    // viem decodes Solidity's own Error and Panic with any ABI.
    return abi.includes(decodeErrorResult({ abi, data }).abiItem)
  } catch {
    return false
  }
}

export function throwChainError(error: unknown): never {
  throw toChainError(error)
}
