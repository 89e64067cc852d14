import type { Address, Client } from 'viem'
import { estimateGas } from 'viem/actions'
import type { Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { type Price, priceGas } from '#core/transactions/price-gas.ts'
import { type Earning, planClaim } from './earnings.ts'
import { encodeCollect } from './encode-claim.ts'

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
