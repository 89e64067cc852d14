import type { Address, Client } from 'viem'
import { estimateGas } from 'viem/actions'
import { type Earning, planClaim } from '#domain/money/earnings.ts'
import type { Contracts } from '#worker/api.ts'
import { encodeCollect } from './encode-claim.ts'
import { type Price, priceGas } from './price-gas.ts'
import { withChainErrors } from './to-chain-error.ts'

// These two cannot be estimated before the money is there, and hardly vary.
const moveGas = 130_000n
const unwrapGas = 45_000n

/** The price of claiming from `works`. It rejects if collecting would fail. */
export function estimateClaimCost(
  client: Client,
  { contracts, account, works }: { contracts: Contracts; account: Address; works: Earning[] },
): Promise<Price> {
  const { rounds, owned } = planClaim(works, 0n)
  const estimate = (round: Address[]): Promise<bigint> => {
    const call = encodeCollect({
      contracts,
      account,
      works: works.filter(({ ipId }) => round.includes(ipId)),
    })
    return estimateGas(client, { account, ...call, prepare: false })
  }
  return withChainErrors(() =>
    priceGas(client, {
      estimates: Promise.all([...rounds.map(estimate), ...owned.map(() => moveGas), unwrapGas]),
    }),
  )
}
