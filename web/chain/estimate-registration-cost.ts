import type { Address, Client } from 'viem'
import { estimateGas, estimateMaxPriorityFeePerGas, getBlock } from 'viem/actions'
import type { Remix } from '#domain/remix/remix.ts'
import type { Contracts } from '#worker/api.ts'
import type { Call } from './call.ts'
import { dryRunRegistration } from './dry-run-registration.ts'
import { encodeRegistration, type Licensing } from './encode-registration.ts'
import { toGasLimit, transactionGasCap } from './gas.ts'
import { encodePayment, planPayment } from './plan-payment.ts'
import { encodeTogether, planRehearsal, type Registration, standInMetadata } from './rehearsal.ts'
import { withChainErrors } from './to-chain-error.ts'

type Job = {
  contracts: Contracts
  account?: Address | undefined
  collection?: Address | undefined
} & Licensing

/** An address with no code and no key, for when no wallet is connected. */
const nobody = '0x000000000000000000000000000000000000dEaD'

/** What a rehearsal saves by being one transaction: a second base cost, and storage that is already warm. */
const separateTransactionGas = 50_000n

// A node will not estimate a wrap that the wallet cannot afford yet, and these two hardly vary.
const wrapGas = 70_000n
const approvalGas = 47_000n

/**
 * The price of a registration, with the creator's collection when none is given, and a remix's wrap and approval
 * when they are still to come. `cost` is the likely network fee, in wei, without any license fee. `wrap` is the coin
 * that the license fee takes. `required` is more than both: a node wants each gas limit covered at the highest fee.
 */
export function estimateRegistrationCost(
  client: Client,
  job: Job,
): Promise<{ gas: bigint; creationGas: bigint; cost: bigint; required: bigint; wrap: bigint }> {
  return withChainErrors(async () => {
    const { wrap, approve } = await getPayment(client, job)
    const [registration, { baseFeePerGas }, tip] = await Promise.all([
      estimateTransactions(client, job, { isPaid: !wrap && !approve }),
      getBlock(client),
      estimateMaxPriorityFeePerGas(client),
    ])
    const estimates = [...registration, wrap ? wrapGas : 0n, approve ? approvalGas : 0n]
    const baseFee = baseFeePerGas ?? 0n
    const gas = sum(estimates)
    // Nodes suggest twice the base fee, in case it rises, and viem adds a fifth to the suggestion.
    const maxFee = ((2n * baseFee + tip) * 6n) / 5n
    const value = wrap?.value ?? 0n
    return {
      gas,
      creationGas: sum(registration.slice(0, -1)),
      cost: gas * (baseFee + tip),
      required: sum(estimates.map(toGasLimit)) * maxFee + value,
      wrap: value,
    }
  })
}

async function getPayment(
  client: Client,
  { contracts, account, remix }: Job,
): Promise<{ wrap?: Call; approve?: Call }> {
  const payment = { contracts, spender: contracts.DerivativeWorkflows, amount: remix?.fee ?? 0n }
  return account ? planPayment(client, { ...payment, account }) : encodePayment(payment)
}

/** No gas price goes with these requests, so the node does not ask whether the account could pay for the gas. */
async function estimateTransactions(
  client: Client,
  job: Job,
  { isPaid }: { isPaid: boolean },
): Promise<bigint[]> {
  const { account = nobody, collection } = job
  const work = { ...job, account, metadata: standInMetadata }
  if (job.account && collection && isPaid) {
    const register = encodeRegistration({ ...work, collection, recipient: account })
    const estimate = estimateGas(client, { account, ...register, prepare: false })
    // A failed estimate does not say that a remix is too large. A dry run does.
    return [await (job.remix ? estimate.finally(() => dryRunRegistration(client, work)) : estimate)]
  }

  // Multicall3 hides why a call failed, and takes an address with no code for a success. A dry run tells.
  const [creation, registration] = await estimateRehearsal(client, work).finally(() =>
    dryRunRegistration(client, { ...work, collection: undefined }),
  )
  return collection ? [registration] : [creation, registration]
}

async function estimateRehearsal(client: Client, work: Registration): Promise<[bigint, bigint]> {
  const { contracts, account, remix } = work
  const { blockNumber, sponsor, create, payment, register } = await planRehearsal(client, work)
  const estimate = (call: Call): Promise<bigint> =>
    estimateGas(client, { account: sponsor ?? account, blockNumber, prepare: false, ...call })
  if (remix && !sponsor) return [await estimate(create), guessGas(remix)]

  const together = (calls: Call[]): Call => encodeTogether({ contracts, calls, allowFailure: false })
  const [creation, total, setup] = await Promise.all([
    estimate(create),
    estimate(together([create, ...payment, register])),
    payment.length > 0 ? estimate(together([create, ...payment])) : undefined,
  ])
  return [creation, total - (setup ?? creation) + separateTransactionGas]
}

/** For a fee that cannot be rehearsed: what Story's contracts use when each parent is paid for the first time. */
function guessGas({ parents }: Remix): bigint {
  const gas = 2_000_000n + 1_050_000n * BigInt(parents.length)
  return gas < transactionGasCap ? gas : transactionGasCap
}

function sum(values: bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n)
}
