import { type Address, type Client, numberToHex, parseEther, type TestRpcSchema } from 'viem'
import { getBalance } from 'viem/actions'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'

type SetBalance = Extract<TestRpcSchema<'anvil'>[number], { Method: 'anvil_setBalance' }>

const allowance = parseEther('100')

/** Tops a wallet up to 100 coins. Only anvil can do this. */
export function fundWallet(client: Client, { address }: { address: Address }): Promise<void> {
  return withChainErrors(async () => {
    if ((await getBalance(client, { address })) >= allowance) return
    await client.request<SetBalance>({
      method: 'anvil_setBalance',
      params: [address, numberToHex(allowance)],
    })
  })
}
