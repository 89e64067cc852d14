import {
  type Account,
  type Address,
  BaseError,
  type Chain,
  type Client,
  type Hash,
  HttpRequestError,
  isAddressEqual,
  TimeoutError,
} from 'viem'
import { estimateGas, getChainId, getCode, sendTransaction } from 'viem/actions'
import { toGasLimit } from '#core/rpc/gas.ts'
import type { Call } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'

/** Runs a call as `account` without sending it, and gives the gas limit to send it with. Needs no funds. */
export function simulateCall(
  client: Client,
  { account, call }: { account: Address; call: Call },
): Promise<{ gas: bigint }> {
  return withChainErrors(async () => {
    const [estimate, code] = await Promise.all([
      estimateGas(client, { account, ...call, prepare: false }),
      getCode(client, { address: call.to }),
    ])
    // A call to an address with no code succeeds, costs a fee and does nothing.
    if (!code) throw chainError('registry-missing')
    return { gas: toGasLimit(estimate) }
  })
}

/** Asks the wallet to sign and send a call on `chain`, and on no other. */
export function sendCall(
  client: Client,
  parameters: { account: Account | Address; chain: Chain; call: Call; gas: bigint; nonce?: number },
): Promise<Hash> {
  const { account, chain, call, gas, nonce } = parameters
  return withChainErrors(async () => {
    // viem makes this check for a browser wallet, but not for a local key.
    if ((await getChainId(client)) !== chain.id) throw chainError('wrong-network')

    // Given a bare address, viem would ask the node to sign even when the client holds that key.
    const held = client.account
    const signer =
      typeof account === 'string' && held && isAddressEqual(held.address, account) ? held : account
    try {
      return await sendTransaction(client, { account: signer, chain, ...call, gas, nonce })
    } catch (error) {
      // The node may have taken the transaction before its answer was lost.
      throw isUnanswered(error) ? chainError('tx-unknown', error) : error
    }
  })
}

function isUnanswered(error: unknown): boolean {
  return (
    error instanceof BaseError &&
    error.walk((cause) => cause instanceof HttpRequestError || cause instanceof TimeoutError) !== null
  )
}
