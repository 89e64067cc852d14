import { type Address, type Client, decodeFunctionResult, type Hex, keccak256, stringToHex } from 'viem'
import { call, getBlockNumber } from 'viem/actions'
import { ProblemError } from '#core/base/problem.ts'
import {
  derivativeWorkflowsAbi,
  licenseAttachmentWorkflowsAbi,
  registrationWorkflowsAbi,
} from '#core/rpc/abi/workflows.ts'
import { transactionGasCap } from '#core/rpc/gas.ts'
import { simulateMulticall } from '#core/rpc/multicall.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { remixProblem } from '#core/rpc/remix-problems.ts'
import { toChainError, withChainErrors } from '#core/rpc/to-chain-error.ts'
import { encodePayment } from '#core/transactions/payment.ts'
import { findFundedSender } from '#core/transactions/price-gas.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { encodeCreateCollection } from '#core/work/collection/create-collection.ts'
import { confirmRemix } from '#core/work/remix/plan-remix.ts'
import { encodeRegistration, getWorkflow, type Licensing } from './encode-registration.ts'

export type DryRunParameters = {
  contracts: Contracts
  account: Address
  metadata: MetadataPointers
} & Licensing

type DryRunPlan = {
  blockNumber: bigint
  /** Who to send the calls from. Absent when no known account has the coin for a remix's fee. */
  sponsor: Address | undefined
  create: Call
  payment: Call[]
  register: Call
}

/** A CIDv1 is 59 characters long, and gas depends on the length. No real document has these hashes. */
export const placeholderMetadata: MetadataPointers = {
  ipMetadataURI: `ipfs://${'b'.repeat(59)}`,
  ipMetadataHash: keccak256(stringToHex('Stand-in IP metadata')),
  nftMetadataURI: `ipfs://${'b'.repeat(59)}`,
  nftMetadataHash: keccak256(stringToHex('Stand-in NFT metadata')),
}

/**
 * A registration can be four transactions, and a plain RPC can simulate only one. So Multicall3 plays the creator:
 * in one call it makes a throwaway collection, wraps and approves any fee, and registers the work. The collection's
 * address depends on how many came before, so the calls hold only at `blockNumber`.
 */
export async function planDryRun(client: Client, registration: DryRunParameters): Promise<DryRunPlan> {
  const { contracts, account, remix } = registration
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 })
  // A name of 32 bytes or more takes more storage, as a creator's may.
  const name = 'A stand-in name as long as that of a real collection'
  const create = encodeCreateCollection({ contracts, owner: contracts.Multicall3, name, symbol: 'WORKS' })

  // Batched with another dry run, this call would get the address after that one's.
  const { data = '0x' } = await call(client, { ...create, blockNumber, batch: false })
  const collection = decodeFunctionResult({
    abi: registrationWorkflowsAbi,
    functionName: 'createCollection',
    data,
  })
  const amount = remix?.fee ?? 0n
  const { wrap, approve } = encodePayment({ contracts, spender: getWorkflow(registration), amount })
  return {
    blockNumber,
    sponsor: await findFundedSender(client, { contracts, account, amount, blockNumber }),
    create,
    payment: [wrap, approve].filter((step) => step !== undefined),
    register: encodeRegistration({ ...registration, collection, recipient: account }),
  }
}

/** Simulates the registration, within `gas` if given, and returns what the workflow does. */
type Simulate = (gas?: bigint) => Promise<Hex>

/**
 * Rejects if the registration would fail. With no `collection`, it tries making one as well. A remix's fee need
 * not be wrapped or approved yet. Sends nothing.
 */
export function dryRunRegistration(
  client: Client,
  registration: DryRunParameters & { collection?: Address | undefined },
): Promise<void> {
  return withChainErrors(async () => {
    const { contracts, collection, remix } = registration
    // The chain would not say which parent has raised its price, and might blame the allowance.
    if (remix) await confirmRemix(client, { contracts, remix })

    // Only the creator can mint into their collection, and only Multicall3 can pay first. An unpaid remix needs both.
    if (collection && (await check(registration, asSigner(client, registration, collection))) === 'done')
      return
    await check(registration, await asMulticall(client, registration))
  })
}

/** The result is `unpaid` when all went well up to the fee, which the workflow collects after it has minted. */
async function check({ remix }: DryRunParameters, simulate: Simulate): Promise<'done' | 'unpaid'> {
  try {
    // An address with no code "succeeds" too, but returns nothing to decode.
    const abi = remix ? derivativeWorkflowsAbi : licenseAttachmentWorkflowsAbi
    decodeFunctionResult({ abi, data: await simulate() })
  } catch (error) {
    const { code } = toChainError(error).problem
    if (remix?.fee && (code === 'payment-not-approved' || code === 'payment-not-covered')) return 'unpaid'
    throw error
  }
  if (remix) await checkSize(simulate)
  return 'done'
}

/** Nodes give a call more gas than a transaction may have, and running out looks like any other revert. */
async function checkSize(simulate: Simulate): Promise<void> {
  try {
    await simulate(transactionGasCap)
  } catch (cause) {
    if (toChainError(cause).problem.code !== 'reverted') throw cause
    throw new ProblemError(remixProblem('remix-too-large'), { cause })
  }
}

function asSigner(client: Client, registration: DryRunParameters, collection: Address): Simulate {
  const { account } = registration
  const register = encodeRegistration({ ...registration, collection, recipient: account })
  return async (gas) => (await call(client, { account, ...register, gas })).data ?? '0x'
}

async function asMulticall(client: Client, registration: DryRunParameters): Promise<Simulate> {
  const { contracts, account } = registration
  const { blockNumber, sponsor, create, payment, register } = await planDryRun(client, registration)
  const calls = sponsor ? [create, ...payment, register] : [create, register]
  return (gas) =>
    simulateMulticall(client, { contracts, calls, account: sponsor ?? account, blockNumber, gas })
}
