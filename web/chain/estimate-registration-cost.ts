import type { Address, Client } from 'viem'
import { estimateGas, estimateMaxPriorityFeePerGas, getBlock } from 'viem/actions'
import type { Terms } from '#domain/license/terms.ts'
import type { Contracts } from '#worker/api.ts'
import { dryRunRegistration } from './dry-run-registration.ts'
import { encodeRegistration } from './encode-registration.ts'
import { toGasLimit } from './gas.ts'
import { encodeTogether, standInMetadata as metadata, planRehearsal } from './rehearsal.ts'
import { withChainErrors } from './to-chain-error.ts'

type Job = { contracts: Contracts; account?: Address; collection?: Address; terms: Terms }

/** An address with no code and no key, for when no wallet is connected. */
const nobody = '0x000000000000000000000000000000000000dEaD'

/** What a rehearsal saves by being one transaction: a second base cost, and storage that is already warm. */
const separateTransactionGas = 50_000n

/**
 * The price of a registration, with the creator's collection when none is given. `cost` is what it will likely
 * cost, in wei. `required` is more: a node wants the balance to cover each gas limit at the highest fee.
 */
export function estimateRegistrationCost(
  client: Client,
  job: Job,
): Promise<{ gas: bigint; cost: bigint; required: bigint }> {
  return withChainErrors(async () => {
    const [estimates, { baseFeePerGas }, tip] = await Promise.all([
      estimateTransactions(client, job),
      getBlock(client),
      estimateMaxPriorityFeePerGas(client),
    ])
    const baseFee = baseFeePerGas ?? 0n
    const gas = sum(estimates)
    // Nodes suggest twice the base fee, in case it rises, and viem adds a fifth to the suggestion.
    const maxFee = ((2n * baseFee + tip) * 6n) / 5n
    return { gas, cost: gas * (baseFee + tip), required: sum(estimates.map(toGasLimit)) * maxFee }
  })
}

/** No fee goes with these requests, so the node does not look at the account's balance. */
async function estimateTransactions(client: Client, job: Job): Promise<bigint[]> {
  const { contracts, account = nobody, collection, terms } = job
  const work = { contracts, recipient: account, metadata, terms }
  if (job.account && collection)
    return [
      await estimateGas(client, { account, ...encodeRegistration({ ...work, collection }), prepare: false }),
    ]

  const { blockNumber, create, register } = await planRehearsal(client, work)
  const pinned = { account, blockNumber, prepare: false } as const
  const both = encodeTogether({ contracts, calls: [create, register], allowFailure: false })
  const [creation, total] = await Promise.all([
    estimateGas(client, { ...pinned, ...create }),
    estimateGas(client, { ...pinned, ...both }),
    // Multicall3 hides why a call failed, and takes an address with no code for a success. A dry run tells.
  ]).finally(() => dryRunRegistration(client, { contracts, account, metadata, terms }))

  const registration = total - creation + separateTransactionGas
  return collection ? [registration] : [creation, registration]
}

function sum(values: bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n)
}
