import { randomBytes } from 'node:crypto'
import {
  type Address,
  createWalletClient,
  type Hex,
  http,
  type LocalAccount,
  publicActions,
  testActions,
  toHex,
} from 'viem'
import { toTerms } from '#core/license/terms.ts'
import { type Call, type Network, toChain } from '#core/rpc/network.ts'
import { sendCall, simulateCall } from '#core/transactions/send-call.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { encodeCreateCollection, parseCollectionCreated } from '#core/work/collection/create-collection.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { parseRegistration } from '#core/work/register/find-registrations.ts'

export const randomHex = (bytes: number): Hex => toHex(randomBytes(bytes))

export const newMetadata = (): MetadataPointers => ({
  ipMetadataURI: `ipfs://bafkrei${randomHex(26).slice(2)}`,
  ipMetadataHash: randomHex(32),
  nftMetadataURI: `ipfs://bafkrei${randomHex(26).slice(2)}`,
  nftMetadataHash: randomHex(32),
})

/** A wallet that goes through the app's own actions, as the page does. */
export function createCreator(network: Network, account: LocalAccount) {
  const { contracts } = network
  const { address } = account
  const chain = toChain(network)
  const pollingInterval = new URL(network.rpcUrl).hostname === '127.0.0.1' ? 10 : 1_000
  const client = createWalletClient({ account, chain, transport: http(), pollingInterval })
    .extend(publicActions)
    .extend(testActions({ mode: 'anvil' }))
  const remix = toTerms({ kind: 'commercial-remix', fee: 0n, share: 10_000_000 }, contracts)

  async function transact(call: Call) {
    const { gas } = await simulateCall(client, { account: address, call })
    return waitForReceipt(client, { hash: await sendCall(client, { account, chain, call, gas }) })
  }

  async function createCollection() {
    const call = encodeCreateCollection({ contracts, owner: address, name: 'Works', symbol: 'WORKS' })
    const receipt = await transact(call)
    return { receipt, collection: parseCollectionCreated(receipt, { contracts }) }
  }

  async function register(
    collection: Address,
    { metadata = newMetadata(), terms = remix, recipient = address } = {},
  ) {
    const receipt = await transact(encodeRegistration({ contracts, collection, recipient, metadata, terms }))
    return { receipt, metadata, ...parseRegistration(receipt, { contracts, collection }) }
  }

  return { address, account, network, chain, client, contracts, remix, transact, createCollection, register }
}

export type Creator = ReturnType<typeof createCreator>
