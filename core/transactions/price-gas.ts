import type { Address, Client } from 'viem'
import { estimateMaxPriorityFeePerGas, getBalance, getBlock } from 'viem/actions'
import { sum } from '#core/base/amounts.ts'
import { toGasLimit } from '#core/rpc/gas.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'

/**
 * In wei. `cost` is the likely network fee, and `wrap` the coin that a payment takes. `required` is more than both:
 * a node wants each gas limit covered at the highest fee.
 */
export type Price = { gas: bigint; cost: bigint; required: bigint; wrap: bigint }

/** An address with no code and no key, for when no wallet is connected. */
export const deadAddress = '0x000000000000000000000000000000000000dEaD'

/** What a dry run saves by being one transaction: a second base cost, and storage that is already warm. */
export const separateTransactionGas = 50_000n

// A node will not estimate a wrap that the wallet cannot afford yet, and these two hardly vary.
const wrapGas = 70_000n
const approvalGas = 47_000n

/** The price of transactions with these estimates, and of a wrap and an approval that go before them. */
export async function priceGas(
  client: Client,
  { wrap, approve, ...rest }: { estimates: bigint[] | Promise<bigint[]>; wrap?: Call; approve?: Call },
): Promise<Price> {
  const [own, { baseFeePerGas }, tip] = await Promise.all([
    rest.estimates,
    getBlock(client),
    estimateMaxPriorityFeePerGas(client),
  ])
  const estimates = [...own, wrap ? wrapGas : 0n, approve ? approvalGas : 0n]
  const baseFee = baseFeePerGas ?? 0n
  const gas = sum(estimates)
  // Nodes suggest twice the base fee, in case it rises, and viem adds a fifth to the suggestion.
  const maxFee = ((2n * baseFee + tip) * 6n) / 5n
  const value = wrap?.value ?? 0n
  return {
    gas,
    cost: gas * (baseFee + tip),
    required: sum(estimates.map(toGasLimit)) * maxFee + value,
    wrap: value,
  }
}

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
