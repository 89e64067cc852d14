import {
  type Address,
  type Client,
  getAbiItem,
  getAddress,
  type Hex,
  numberToHex,
  pad,
  toEventSelector,
} from 'viem'
import { getLogs } from 'viem/actions'
import { adminRole, collectionAbi } from '#core/rpc/abi/collection.ts'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import type { Range } from '#core/rpc/blocks.ts'
import type { Contracts } from '#core/rpc/network.ts'
import type { CollectionCreation, WalletLogs } from './wallet-logs.ts'

const transferTopic = toEventSelector(getAbiItem({ abi: collectionAbi, name: 'Transfer' }))
const roleGrantedTopic = toEventSelector(getAbiItem({ abi: collectionAbi, name: 'RoleGranted' }))

/** Result counts at which some RPCs truncate an answer without an error. */
const silentCaps = [1_000, 5_000, 10_000]

const toTopic = (address: Address): Hex => pad(address.toLowerCase() as Hex)

/** The tokens and collections that came to `account` in a window, newest first. Undefined if it may be cut off. */
export async function getWalletLogs(
  client: Client,
  { contracts, account, window }: { contracts: Contracts; account: Address; window: Range },
): Promise<WalletLogs | undefined> {
  // Both events have the wallet as their second argument, so one query serves. viem's getLogs cannot say that.
  const topics = [[transferTopic, roleGrantedTopic], null, toTopic(account)]
  const filter = { fromBlock: numberToHex(window[0]), toBlock: numberToHex(window[1]), topics }
  const logs = await client.request({ method: 'eth_getLogs', params: [filter] })
  if (silentCaps.includes(logs.length)) return undefined

  const factory = toTopic(contracts.RegistrationWorkflows)
  const { creations, transfers, tokens }: WalletLogs = { creations: [], transfers: [], tokens: [] }
  for (const { address, topics, blockNumber, transactionHash: hash } of logs.toReversed()) {
    const [event, role, , last] = topics
    // An ERC-20's Transfer has the same signature and one topic fewer.
    if (!last && event === transferTopic) tokens.push(getAddress(address))
    if (!last || !hash) continue
    const log = { collection: getAddress(address), block: Number(blockNumber), hash }
    if (event === transferTopic) transfers.push({ ...log, tokenId: BigInt(last) })
    else if (role === adminRole && last === factory) creations.push(log)
  }
  return { creations: await keepGenuine(client, { contracts, window, creations }), transfers, tokens }
}

/** Any contract can emit a grant, but only the workflow can say that it made the collection. */
async function keepGenuine(
  client: Client,
  { contracts, window, creations }: { contracts: Contracts; window: Range; creations: CollectionCreation[] },
): Promise<CollectionCreation[]> {
  if (creations.length === 0) return []
  const created = await getLogs(client, {
    address: contracts.RegistrationWorkflows,
    event: getAbiItem({ abi: registrationWorkflowsAbi, name: 'CollectionCreated' }),
    args: { spgNftContract: [...new Set(creations.map(({ collection }) => collection))] },
    fromBlock: BigInt(window[0]),
    toBlock: BigInt(window[1]),
  })
  return creations.filter(({ collection, hash }) =>
    created.some((log) => log.args.spgNftContract === collection && log.transactionHash === hash),
  )
}
