import type { Address } from 'viem'
import { type License, toTerms } from '#core/license/terms.ts'
import { transactionGasCap } from '#core/rpc/gas.ts'
import type { Site } from '#core/site/site.ts'
import { estimateRegistrationCost } from '#core/work/register/estimate-registration-cost.ts'

export type Estimate = { cost: bigint; required: bigint; transactions: number }

/**
 * One work of each kind of license is estimated alone, which costs a little more than it will among others. `required`
 * covers them all, and the room that a node wants above the last transaction.
 */
export async function estimateBatch(
  { client, network }: Site,
  { account, collection, licenses }: { account?: Address; collection?: Address; licenses: License[] },
): Promise<Estimate> {
  const { contracts } = network
  const total = { gas: 0n, cost: 0n, room: 0n }
  let creation = 0n
  for (const license of new Map(licenses.map((each) => [each.kind, each])).values()) {
    const job = { contracts, account, terms: toTerms(license, contracts) }
    const { gas, cost, required, creationGas } = await estimateRegistrationCost(client, {
      ...job,
      collection,
    })
    const count = BigInt(licenses.filter(({ kind }) => kind === license.kind).length)
    const price = cost / gas
    creation = creationGas * price
    total.gas += count * (gas - creationGas)
    total.cost += count * (gas - creationGas) * price
    const largest = total.gas < transactionGasCap ? total.gas : transactionGasCap
    total.room = ((required - cost) * largest) / gas
  }
  const cost = total.cost + creation
  return {
    cost,
    required: cost + total.room + 2n * creation,
    transactions: Math.ceil(Number(total.gas) / Number(transactionGasCap)),
  }
}
