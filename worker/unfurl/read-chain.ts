import {
  type Address,
  type Client,
  type ContractFunctionReturnType,
  createClient,
  http,
  isAddressEqual,
  parseAbi,
  parseAbiItem,
  zeroHash,
} from 'viem'
import { getLogs, getTransaction, multicall, readContract } from 'viem/actions'
import type { Network } from '#core/rpc/network.ts'

const abi = parseAbi([
  'struct CoreMetadata { string nftTokenURI; bytes32 nftMetadataHash; string metadataURI; bytes32 metadataHash; uint256 registrationDate; address owner; }',
  'function getCoreMetadata(address ipId) view returns (CoreMetadata)',
  'function ipId(uint256 chainId, address tokenContract, uint256 tokenId) view returns (address)',
  'function isRegistered(address id) view returns (bool)',
  'function hasRole(bytes32 role, address account) view returns (bool)',
  'function publicMinting() view returns (bool)',
  'function totalSupply() view returns (uint256)',
])

/** No record is read of a work in `hidden`. */
export type Chain = { client: Client; network: Network; hidden: Address[] }

export type WorkRecord = ContractFunctionReturnType<typeof abi, 'view', 'getCoreMetadata'>

const adminRole = zeroHash
const newestTokens = 4

export function openChain(network: Network, hidden: Address[], signal: AbortSignal): Chain {
  const transport = http(network.rpcUrl, {
    retryCount: 0,
    fetchOptions: { signal },
    maxResponseBodySize: 2 * 1024 * 1024,
  })
  // Without `ccipRead: false`, a stranger's contract could have the worker fetch any URL.
  return { network, hidden, client: createClient({ transport, ccipRead: false }) }
}

function together({ network }: Chain): { multicallAddress: Address; batchSize: number } {
  return { multicallAddress: network.contracts.Multicall3, batchSize: 0 }
}

export async function readRecord(
  { client, network, hidden }: Chain,
  ipId: Address,
): Promise<WorkRecord | undefined> {
  if (hidden.includes(ipId)) return undefined
  const { IPAssetRegistry, CoreMetadataViewModule } = network.contracts
  const [isRegistered, record] = await Promise.all([
    readContract(client, { abi, address: IPAssetRegistry, functionName: 'isRegistered', args: [ipId] }),
    readContract(client, {
      abi,
      address: CoreMetadataViewModule,
      functionName: 'getCoreMetadata',
      args: [ipId],
    }),
  ])
  return isRegistered ? record : undefined
}

/** Anyone can make a collection in another's name, and put it in a link. Only its first transaction tells. */
export async function isFounder(
  { client, network }: Chain,
  { account, collection, block }: { account: Address; collection: Address; block: bigint },
): Promise<boolean> {
  const [log] = await getLogs(client, {
    address: network.contracts.RegistrationWorkflows,
    event: parseAbiItem('event CollectionCreated(address indexed spgNftContract)'),
    args: { spgNftContract: collection },
    fromBlock: block,
    toBlock: block,
  })
  if (!log) return false
  const { from, to } = await getTransaction(client, { blockNumber: block, index: log.transactionIndex })
  // A smart account acts in a transaction that is sent to it.
  return [from, to].some((party) => party && isAddressEqual(party, account))
}

/** The last works of a collection that the account alone runs, where it still owns them. */
export async function readNewest(chain: Chain, account: Address, collection: Address): Promise<WorkRecord[]> {
  const { client, network } = chain
  const { IPAssetRegistry, CoreMetadataViewModule } = network.contracts
  const [isAdmin, isPublic, supply] = await multicall(client, {
    ...together(chain),
    contracts: [
      { abi, address: collection, functionName: 'hasRole', args: [adminRole, account] },
      { abi, address: collection, functionName: 'publicMinting' },
      { abi, address: collection, functionName: 'totalSupply' },
    ],
  })
  const last = supply.result
  if (isAdmin.result !== true || isPublic.result !== false || !last) return []

  const tokenIds = Array.from(
    { length: Math.min(Number(last), newestTokens) },
    (_, back) => last - BigInt(back),
  )
  const registry = { abi, address: IPAssetRegistry, functionName: 'ipId' } as const
  const ipIds = await multicall(client, {
    ...together(chain),
    allowFailure: false,
    contracts: tokenIds.map((id) => ({ ...registry, args: [BigInt(network.id), collection, id] as const })),
  })
  const view = { abi, address: CoreMetadataViewModule, functionName: 'getCoreMetadata' } as const
  const records = await multicall(client, {
    ...together(chain),
    contracts: ipIds
      .filter((ipId) => !chain.hidden.includes(ipId))
      .map((ipId) => ({ ...view, args: [ipId] as const })),
  })
  return records.flatMap(({ result }) => (result && isAddressEqual(result.owner, account) ? result : []))
}
