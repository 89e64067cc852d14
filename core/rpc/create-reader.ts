import {
  type Abi,
  BaseError,
  type Client,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionParameters,
  type ContractFunctionReturnType,
  decodeFunctionResult,
  encodeFunctionData,
  multicall3Abi,
} from 'viem'
import type { CallResult } from './multicall.ts'
import type { Contracts } from './network.ts'
import { chainError } from './problems.ts'
import { isRefusal } from './rpc-errors.ts'
import { withChainErrors } from './to-chain-error.ts'

/** A contract gave no usable answer to one read. A failure of the RPC is a different error. */
export class ReadError extends BaseError {
  override name = 'ReadError'
  /** `silent`: nothing at that address answers. `excessive`: no request can carry the answer. */
  readonly reason: 'reverted' | 'silent' | 'excessive'

  constructor(reason: ReadError['reason'], { address, functionName }: ContractFunctionParameters) {
    super(`The read of ${functionName} on ${address} failed: ${reason}.`)
    this.reason = reason
  }
}

export type Reader = <
  const abi extends Abi,
  name extends ContractFunctionName<abi, 'view'>,
  const args extends ContractFunctionArgs<abi, 'view', name>,
>(
  read: ContractFunctionParameters<abi, 'view', name, args>,
) => Promise<ContractFunctionReturnType<abi, 'view', name, args>>

type Read = ContractFunctionParameters
type Outcome = { value: unknown } | { error: ReadError }
type QueuedRead = { read: Read; resolve(value: unknown): void; reject(error: unknown): void }

/** 112 works, which take under 16M gas on Story's contracts. Geth's default cap on a call is 50M. */
const readsPerRequest = 900

/**
 * The pairing precompile, which charges 45,000 gas for no input and no work. A read that runs out of gas leaves
 * less than that. So if this succeeds at the end of a request, no read failed because another used up the gas.
 */
const gasProbe = {
  target: '0x0000000000000000000000000000000000000008',
  allowFailure: true,
  callData: '0x',
} as const

/**
 * Reads contracts through Multicall3. Reads made in the same turn share requests, and are answered together so
 * that the reads which follow from them share requests too. Answers are cached, so create a new reader for
 * each job. A read rejects with a ReadError only if that read itself failed.
 */
export function createReader(client: Client, { contracts }: { contracts: Contracts }): Reader {
  const answers = new Map<string, Promise<unknown>>()
  const queue: QueuedRead[] = []

  async function aggregate(reads: Read[]): Promise<readonly CallResult[]> {
    const calls = reads.map((read) => ({
      target: read.address,
      allowFailure: true,
      callData: encodeFunctionData(read),
    }))
    const aggregate3 = { abi: multicall3Abi, functionName: 'aggregate3' } as const
    const call = {
      to: contracts.Multicall3,
      data: encodeFunctionData({ ...aggregate3, args: [[...calls, gasProbe]] }),
    }
    const data = await client.request({ method: 'eth_call', params: [call, 'latest'] })
    if (data === '0x') throw chainError('registry-missing')
    return decodeFunctionResult({ ...aggregate3, data })
  }

  async function sendInHalves(reads: Read[]): Promise<Outcome[]> {
    const middle = Math.ceil(reads.length / 2)
    return [...(await send(reads.slice(0, middle))), ...(await send(reads.slice(middle)))]
  }

  async function send(reads: Read[]): Promise<Outcome[]> {
    if (reads.length === 0) return []
    const results = await aggregate(reads).catch((error) => {
      if (!isRefusal(error)) throw error
    })
    if (!results) {
      if (reads.length > 1) return sendInHalves(reads)
      // The read is to blame only if the RPC answers a request without it.
      await aggregate([])
      return reads.map((read) => ({ error: new ReadError('excessive', read) }))
    }

    const outcomes = reads.map((read, index) => decode(read, results[index]))
    if (reads.length === 1 || results.at(-1)?.success) return outcomes
    const failed = reads.filter((_, index) => !results[index]?.success)
    const retried = await (failed.length < reads.length ? send(failed) : sendInHalves(failed))
    return outcomes.map((outcome, index) => retried[failed.indexOf(reads[index] as Read)] ?? outcome)
  }

  async function flush(): Promise<void> {
    const round = queue.splice(0)
    try {
      const outcomes: Outcome[] = []
      for (let start = 0; start < round.length; start += readsPerRequest)
        outcomes.push(...(await send(round.slice(start, start + readsPerRequest).map(({ read }) => read))))
      outcomes.forEach((outcome, index) => {
        if ('error' in outcome) round[index]?.reject(outcome.error)
        else round[index]?.resolve(outcome.value)
      })
    } catch (error) {
      for (const { reject } of round) reject(error)
    }
  }

  function enqueue(read: Read): Promise<unknown> {
    const key = [read.address, read.functionName, read.args].join()
    const answer =
      answers.get(key) ??
      new Promise((resolve, reject) => {
        if (queue.push({ read, resolve, reject }) === 1) setTimeout(flush)
      })
    answers.set(key, answer)
    return answer
  }

  return enqueue as Reader
}

function decode(read: Read, result: CallResult | undefined): Outcome {
  if (!result?.success) return { error: new ReadError('reverted', read) }
  try {
    return { value: decodeFunctionResult({ ...read, data: result.returnData }) }
  } catch {
    return { error: new ReadError('silent', read) }
  }
}

/** The answer, or undefined if the contract gave none. */
export function optional<value>(answer: Promise<value>): Promise<value | undefined> {
  return answer.catch((error) => {
    if (error instanceof ReadError) return undefined
    throw error
  })
}

/** For a read that one of the site's own contracts always answers, unless its address is wrong. */
export function fromRegistry<value>(answer: Promise<value>): Promise<value> {
  return answer.catch((error) => {
    throw error instanceof ReadError && error.reason !== 'excessive'
      ? chainError('registry-missing', error)
      : error
  })
}

/** Runs a job that reads only the site's own contracts. It rejects only with a ProblemError. */
export function readRegistry<value>(
  client: Client,
  { contracts }: { contracts: Contracts },
  job: (read: Reader) => Promise<value>,
): Promise<value> {
  return withChainErrors(() => fromRegistry(job(createReader(client, { contracts }))))
}
