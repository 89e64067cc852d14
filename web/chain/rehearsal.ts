import {
  type Address,
  type Client,
  decodeFunctionResult,
  encodeFunctionData,
  keccak256,
  multicall3Abi,
  stringToHex,
} from 'viem'
import { call, getBlockNumber } from 'viem/actions'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Terms } from '#domain/license/terms.ts'
import type { Contracts } from '#worker/api.ts'
import { registrationWorkflowsAbi } from './abi/workflows.ts'
import type { Call } from './call.ts'
import { encodeCreateCollection } from './encode-create-collection.ts'
import { encodeRegistration } from './encode-registration.ts'

/** A CIDv1 is 59 characters long, and gas depends on the length. No real document has these hashes. */
export const standInMetadata: MetadataPointers = {
  ipMetadataURI: `ipfs://${'b'.repeat(59)}`,
  ipMetadataHash: keccak256(stringToHex('Stand-in IP metadata')),
  nftMetadataURI: `ipfs://${'b'.repeat(59)}`,
  nftMetadataHash: keccak256(stringToHex('Stand-in NFT metadata')),
}

/**
 * A first registration is two transactions, and a plain RPC can simulate only one. So Multicall3 plays the
 * creator: in one call it makes a throwaway collection and registers the work in it. The collection's address
 * depends on how many came before, so the calls hold only at `blockNumber`.
 */
export async function planRehearsal(
  client: Client,
  parameters: { contracts: Contracts; recipient: Address; metadata: MetadataPointers; terms: Terms },
): Promise<{ blockNumber: bigint; create: Call; register: Call }> {
  const { contracts } = parameters
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 })
  // A name of 32 bytes or more takes more storage, as a creator's may.
  const name = 'A stand-in name as long as that of a real collection'
  const create = encodeCreateCollection({ contracts, owner: contracts.Multicall3, name, symbol: 'WORKS' })

  // Batched with another rehearsal, this call would get the address after that one's.
  const { data = '0x' } = await call(client, { ...create, blockNumber, batch: false })
  const collection = decodeFunctionResult({
    abi: registrationWorkflowsAbi,
    functionName: 'createCollection',
    data,
  })
  return { blockNumber, create, register: encodeRegistration({ ...parameters, collection }) }
}

/** With `allowFailure`, Multicall3 returns a call's own error. Without it, it reverts with a general one. */
export function encodeTogether(parameters: {
  contracts: Contracts
  calls: Call[]
  allowFailure: boolean
}): Call {
  const { contracts, calls, allowFailure } = parameters
  return {
    to: contracts.Multicall3,
    data: encodeFunctionData({
      abi: multicall3Abi,
      functionName: 'aggregate3',
      args: [calls.map(({ to, data }) => ({ target: to, callData: data, allowFailure }))],
    }),
  }
}
