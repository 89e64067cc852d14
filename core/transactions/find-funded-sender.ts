import type { Address, Client } from 'viem'
import { getBalance } from 'viem/actions'
import type { Contracts } from '#core/rpc/network.ts'

/**
 * A simulated call can only send coin that its sender has. If the payer has too little, perhaps because theirs is
 * wrapped already, the WIP contract holds everyone's. Nothing is signed or sent in either's name.
 */
export async function findFundedSender(
  client: Client,
  parameters: { contracts: Contracts; account: Address; amount: bigint; blockNumber?: bigint },
): Promise<Address | undefined> {
  const { contracts, account, amount, blockNumber } = parameters
  if (amount === 0n) return account
  for (const address of [account, contracts.WIP])
    if ((await getBalance(client, { address, blockNumber })) >= amount) return address
  return undefined
}
