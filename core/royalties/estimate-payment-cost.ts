import type { Address, Client } from 'viem'
import { estimateGas } from 'viem/actions'
import type { Call } from '#core/rpc/call.ts'
import { encodeMulticall, simulateMulticall } from '#core/rpc/multicall.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { findFundedSender } from '#core/transactions/find-funded-sender.ts'
import { encodePayment, planPayment } from '#core/transactions/plan-payment.ts'
import { type Price, priceGas, separateTransactionGas } from '#core/transactions/price-gas.ts'

type Payment = { contracts: Contracts; account: Address; amount: bigint; call: Call }

/** Used when no account has enough coin for the simulation. A first license on Story's contracts takes this. */
const guessedGas = 1_000_000n

/**
 * The price of a call that pays `amount` through the royalty module, with the wrap and the approval that are still to
 * come. It is also the dry run: it rejects if the call would fail once they are done.
 */
export function estimatePaymentCost(client: Client, payment: Payment): Promise<Price> {
  const { contracts, account, amount, call } = payment
  return withChainErrors(async () => {
    const steps = await planPayment(client, { contracts, account, spender: contracts.RoyaltyModule, amount })
    const gas =
      steps.wrap || steps.approve
        ? estimateAfterSetup(client, payment)
        : estimateGas(client, { account, ...call, prepare: false })
    return priceGas(client, { ...steps, estimates: Promise.all([gas]) })
  })
}

/** Multicall3 acts as the payer, since a plain RPC can simulate only one transaction. */
async function estimateAfterSetup(client: Client, payment: Payment): Promise<bigint> {
  const { contracts, amount, call } = payment
  const account = await findFundedSender(client, payment)
  if (!account) return guessedGas
  const setup = Object.values(encodePayment({ contracts, spender: contracts.RoyaltyModule, amount }))
  await simulateMulticall(client, { contracts, account, calls: [...setup, call] })

  const estimate = (calls: Call[]): Promise<bigint> =>
    estimateGas(client, {
      account,
      prepare: false,
      ...encodeMulticall({ contracts, calls, allowFailure: false }),
    })
  const [total, before] = await Promise.all([estimate([...setup, call]), estimate(setup)])
  return total - before + separateTransactionGas
}
