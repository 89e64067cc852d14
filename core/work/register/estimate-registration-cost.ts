import type { Address, Client } from 'viem'
import { estimateGas } from 'viem/actions'
import { sum } from '#core/base/amounts.ts'
import { transactionGasCap } from '#core/rpc/gas.ts'
import { encodeMulticall } from '#core/rpc/multicall.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import { encodePayment, planPayment } from '#core/transactions/payment.ts'
import { deadAddress, type Price, priceGas, separateTransactionGas } from '#core/transactions/price-gas.ts'
import type { Remix } from '#core/work/remix/remix.ts'
import {
  type DryRunParameters,
  dryRunRegistration,
  placeholderMetadata,
  planDryRun,
} from './dry-run-registration.ts'
import { encodeRegistration, getWorkflow, type Licensing } from './encode-registration.ts'

type Job = {
  contracts: Contracts
  account?: Address | undefined
  collection?: Address | undefined
} & Licensing

/**
 * The price of a registration, with the creator's collection when none is given, and a remix's wrap and approval
 * when they are still to come.
 */
export function estimateRegistrationCost(client: Client, job: Job): Promise<Price & { creationGas: bigint }> {
  return withChainErrors(async () => {
    const { wrap, approve } = await getPayment(client, job)
    const estimates = estimateTransactions(client, job, { isPaid: !wrap && !approve })
    const price = await priceGas(client, { estimates, wrap, approve })
    return { ...price, creationGas: sum((await estimates).slice(0, -1)) }
  })
}

async function getPayment(client: Client, job: Job): Promise<{ wrap?: Call; approve?: Call }> {
  const { contracts, account, remix } = job
  const payment = { contracts, spender: getWorkflow(job), amount: remix?.fee ?? 0n }
  return account ? planPayment(client, { ...payment, account }) : encodePayment(payment)
}

/** No gas price goes with these requests, so the node does not ask whether the account could pay for the gas. */
async function estimateTransactions(
  client: Client,
  job: Job,
  { isPaid }: { isPaid: boolean },
): Promise<bigint[]> {
  const { account = deadAddress, collection } = job
  const work = { ...job, account, metadata: placeholderMetadata }
  if (job.account && collection && isPaid) {
    const register = encodeRegistration({ ...work, collection, recipient: account })
    const estimate = estimateGas(client, { account, ...register, prepare: false })
    // A failed estimate does not say that a remix is too large. A dry run does.
    return [await (job.remix ? estimate.finally(() => dryRunRegistration(client, work)) : estimate)]
  }

  // Multicall3 hides why a call failed, and takes an address with no code for a success. A dry run tells.
  const [creation, registration] = await estimateInMulticall(client, work).finally(() =>
    dryRunRegistration(client, { ...work, collection: undefined }),
  )
  return collection ? [registration] : [creation, registration]
}

async function estimateInMulticall(client: Client, work: DryRunParameters): Promise<[bigint, bigint]> {
  const { contracts, account, remix } = work
  const { blockNumber, sponsor, create, payment, register } = await planDryRun(client, work)
  const estimate = (call: Call): Promise<bigint> =>
    estimateGas(client, { account: sponsor ?? account, blockNumber, prepare: false, ...call })
  if (remix && !sponsor) return [await estimate(create), guessGas(remix)]

  const together = (calls: Call[]): Call => encodeMulticall({ contracts, calls, allowFailure: false })
  const [creation, total, setup] = await Promise.all([
    estimate(create),
    estimate(together([create, ...payment, register])),
    payment.length > 0 ? estimate(together([create, ...payment])) : undefined,
  ])
  return [creation, total - (setup ?? creation) + separateTransactionGas]
}

/** For a fee that cannot be simulated: what Story's contracts use when each parent is paid for the first time. */
function guessGas({ parents }: Remix): bigint {
  const gas = 2_000_000n + 1_050_000n * BigInt(parents.length)
  return gas < transactionGasCap ? gas : transactionGasCap
}

/** In wei. `required` is what the wallet must hold: the cost, any fee, and the margin that a node wants. */
export type Estimate = { cost: bigint; required: bigint; transactions: number }

type Parameters = { account?: Address; collection?: Address; licensings: Licensing[] }

/** Works with the same key take about the same gas. */
function toGasKey({ terms, coCreators }: Licensing, index: number): string {
  return terms ? [terms.commercialUse, terms.derivativesAllowed, coCreators?.length].join() : `${index}`
}

/** One work of each kind is estimated alone, which costs a little more than it will among others. */
export async function estimateWorksCost(
  { client, network: { contracts } }: Site,
  { licensings, ...signer }: Parameters,
): Promise<Estimate> {
  const keys = licensings.map(toGasKey)
  const total = { gas: 0n, cost: 0n, margin: 0n, wrap: 0n }
  let creation = 0n

  for (const [key, licensing] of new Map(keys.map((key, index) => [key, licensings[index] as Licensing]))) {
    const one = await estimateRegistrationCost(client, { contracts, ...signer, ...licensing })
    if (keys.length === 1) return { ...one, transactions: 1 }
    const gas = BigInt(keys.filter((each) => each === key).length) * (one.gas - one.creationGas)
    const price = one.cost / one.gas
    creation = one.creationGas * price
    total.gas += gas
    total.cost += gas * price
    total.wrap += licensing.remix?.fee ?? 0n
    const largest = total.gas < transactionGasCap ? total.gas : transactionGasCap
    total.margin = ((one.required - one.cost - one.wrap) * largest) / one.gas
  }

  const cost = total.cost + creation
  return {
    cost,
    required: cost + total.margin + total.wrap + 2n * creation,
    transactions: Math.ceil(Number(total.gas) / Number(transactionGasCap)),
  }
}
