import { type Address, type Client, decodeFunctionResult, type Hex, RawContractError } from 'viem'
import { call } from 'viem/actions'
import { multicallWithValueAbi } from './abi/remix.ts'
import type { Call } from './call.ts'
import { encodeTogether } from './encode-together.ts'
import type { Contracts } from './network.ts'

/** Simulates calls one after another. Gives what the last returns, or rejects with the first one's own error. */
export async function callTogether(
  client: Client,
  {
    contracts,
    calls,
    ...rest
  }: { contracts: Contracts; calls: Call[]; account: Address; blockNumber?: bigint; gas?: bigint },
): Promise<Hex> {
  const { data = '0x' } = await call(client, {
    ...rest,
    ...encodeTogether({ contracts, calls, allowFailure: true }),
  })
  const results = decodeFunctionResult({ abi: multicallWithValueAbi, data })
  const failure = results.find(({ success }) => !success)
  if (failure) throw new RawContractError({ data: failure.returnData })
  return results.at(-1)?.returnData ?? '0x'
}
