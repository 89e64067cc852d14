import { type Address, type Client, decodeFunctionResult, type Hex } from 'viem'
import { call } from 'viem/actions'
import { ProblemError } from '#core/base/problem.ts'
import { derivativeWorkflowsAbi, licenseAttachmentWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import { transactionGasCap } from '#core/rpc/gas.ts'
import { simulateMulticall } from '#core/rpc/multicall.ts'
import { remixProblem } from '#core/rpc/remix-problems.ts'
import { toChainError, withChainErrors } from '#core/rpc/to-chain-error.ts'
import { confirmRemix } from '#core/work/remix/plan-remix.ts'
import { encodeRegistration } from './encode-registration.ts'
import { planDryRun, type Registration } from './plan-dry-run.ts'

/** Simulates the registration, within `gas` if given, and returns what the workflow does. */
type Run = (gas?: bigint) => Promise<Hex>

/**
 * Rejects if the registration would fail. With no `collection`, it tries making one as well. A remix's fee need
 * not be wrapped or approved yet. Sends nothing.
 */
export function dryRunRegistration(
  client: Client,
  registration: Registration & { collection?: Address | undefined },
): Promise<void> {
  return withChainErrors(async () => {
    const { contracts, collection, remix } = registration
    // The chain would not say which parent has raised its price, and might blame the allowance.
    if (remix) await confirmRemix(client, { contracts, remix })

    // Only the creator can mint into their collection, and only a rehearsal can pay ahead. An unpaid remix takes both.
    if (collection && (await check(registration, asSigner(client, registration, collection))) === 'done')
      return
    await check(registration, await asRehearsal(client, registration))
  })
}

/** A run is `unpaid` when it was sound as far as the fee, which the workflow collects after it has minted. */
async function check({ remix }: Registration, run: Run): Promise<'done' | 'unpaid'> {
  try {
    // An address with no code "succeeds" too, but returns nothing to decode.
    const abi = remix ? derivativeWorkflowsAbi : licenseAttachmentWorkflowsAbi
    decodeFunctionResult({ abi, data: await run() })
  } catch (error) {
    const { code } = toChainError(error).problem
    if (remix?.fee && (code === 'payment-not-approved' || code === 'payment-not-covered')) return 'unpaid'
    throw error
  }
  if (remix) await checkSize(run)
  return 'done'
}

/** Nodes give a call more gas than a transaction may have, and running out looks like any other revert. */
async function checkSize(run: Run): Promise<void> {
  try {
    await run(transactionGasCap)
  } catch (cause) {
    if (toChainError(cause).problem.code !== 'reverted') throw cause
    throw new ProblemError(remixProblem('remix-too-large'), { cause })
  }
}

function asSigner(client: Client, registration: Registration, collection: Address): Run {
  const { account } = registration
  const register = encodeRegistration({ ...registration, collection, recipient: account })
  return async (gas) => (await call(client, { account, ...register, gas })).data ?? '0x'
}

async function asRehearsal(client: Client, registration: Registration): Promise<Run> {
  const { contracts, account } = registration
  const { blockNumber, sponsor, create, payment, register } = await planDryRun(client, registration)
  const calls = sponsor ? [create, ...payment, register] : [create, register]
  return (gas) =>
    simulateMulticall(client, { contracts, calls, account: sponsor ?? account, blockNumber, gas })
}
