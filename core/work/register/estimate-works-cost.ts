import type { Address } from 'viem'
import { transactionGasCap } from '#core/rpc/gas.ts'
import type { Site } from '#core/site/site.ts'
import type { Licensing } from './encode-registration.ts'
import { estimateRegistrationCost } from './estimate-registration-cost.ts'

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
