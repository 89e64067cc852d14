import { type Address, type Chain, type Client, createClient, getAbiItem, http, type Transport } from 'viem'
import { getLogs } from 'viem/actions'
import type { CollectionHint } from '#core/portfolio/share-link.ts'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import { hideWorks } from '#core/rpc/hidden-works.ts'
import { type Contracts, type Network, toChain } from '#core/rpc/network.ts'
import type { Asset } from '#core/work/asset.ts'
import { getCollections } from '#core/work/collection/get-collections.ts'
import { getTokenRecords } from '#core/work/get-assets.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'

export type CardClient = Client<Transport, Chain>

type Owner = { contracts: Contracts; account: Address }

/** A card needs at most 14. The core splits a refused request and retries, which a hostile contract could exploit. */
const maxRequests = 24
const tokensPerCollection = 4

/** A client for one card. */
export function createCardClient(network: Network, hidden: Address[], signal: AbortSignal): CardClient {
  let requests = 0
  const transport = http(network.rpcUrl, {
    retryCount: 0,
    fetchOptions: { signal },
    maxResponseBodySize: 2 * 1024 * 1024,
    onFetchRequest() {
      if (++requests > maxRequests) throw new Error('The card needs too many requests.')
    },
  })
  // Without `ccipRead: false`, a stranger's contract could make the worker fetch any URL.
  const client = createClient({ chain: toChain(network), transport, ccipRead: false })
  hideWorks(client, hidden)
  return client
}

/** Anyone can create a collection in another's name and put it in a link, so the transaction is checked. */
export async function isCreator(
  client: CardClient,
  { contracts, account, collection, block = 0 }: Owner & CollectionHint,
): Promise<boolean> {
  const [log] = await getLogs(client, {
    address: contracts.RegistrationWorkflows,
    event: getAbiItem({ abi: registrationWorkflowsAbi, name: 'CollectionCreated' }),
    args: { spgNftContract: collection },
    fromBlock: BigInt(block),
    toBlock: BigInt(block),
  })
  const mints =
    log && (await getMintsInTransaction(client, { contracts, account, hash: log.transactionHash, block }))
  return mints?.isByAccount ?? false
}

/** The latest works in the account's private collections that it still owns, newest first. */
export async function getLatestAssets(
  client: CardClient,
  { contracts, account, collections }: Owner & { collections: Address[] },
): Promise<Asset[]> {
  const states = await getCollections(client, { contracts, account, collections })
  const tokens = states
    .filter(({ isControlled }) => isControlled)
    .flatMap(({ collection, supply }) =>
      Array.from({ length: Math.min(supply, tokensPerCollection) }, (_, back) => ({
        collection,
        tokenId: BigInt(Math.min(supply, 2 ** 32) - back),
      })),
    )
  return (await getTokenRecords(client, { contracts, tokens }))
    .flatMap((record) => (record?.asset?.owner === account ? record.asset : []))
    .sort((a, b) => b.registeredAt - a.registeredAt)
}
