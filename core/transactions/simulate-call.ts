import type { Address, Client } from 'viem'
import { estimateGas, getCode } from 'viem/actions'
import type { Call } from '#core/rpc/call.ts'
import { toGasLimit } from '#core/rpc/gas.ts'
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
