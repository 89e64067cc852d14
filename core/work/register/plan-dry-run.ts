import { type Address, type Client, decodeFunctionResult, keccak256, stringToHex } from 'viem'
import { call, getBlockNumber } from 'viem/actions'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import type { Call } from '#core/rpc/call.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { findFundedSender } from '#core/transactions/find-funded-sender.ts'
import { encodePayment } from '#core/transactions/plan-payment.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { encodeCreateCollection } from '#core/work/collection/encode-create-collection.ts'
import { encodeRegistration, getWorkflow, type Licensing } from './encode-registration.ts'

export type Registration = { contracts: Contracts; account: Address; metadata: MetadataPointers } & Licensing

type DryRunPlan = {
  blockNumber: bigint
  /** Who to send the calls from. Absent when nobody at hand has the coin for a remix's fee. */
  sponsor: Address | undefined
  create: Call
  payment: Call[]
  register: Call
}

/** A CIDv1 is 59 characters long, and gas depends on the length. No real document has these hashes. */
export const placeholderMetadata: MetadataPointers = {
  ipMetadataURI: `ipfs://${'b'.repeat(59)}`,
  ipMetadataHash: keccak256(stringToHex('Stand-in IP metadata')),
  nftMetadataURI: `ipfs://${'b'.repeat(59)}`,
  nftMetadataHash: keccak256(stringToHex('Stand-in NFT metadata')),
}

/**
 * A registration can be four transactions, and a plain RPC can simulate only one. So Multicall3 plays the creator:
 * in one call it makes a throwaway collection, wraps and approves any fee, and registers the work. The collection's
 * address depends on how many came before, so the calls hold only at `blockNumber`.
 */
export async function planDryRun(client: Client, registration: Registration): Promise<DryRunPlan> {
  const { contracts, account, remix } = registration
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
  const amount = remix?.fee ?? 0n
  const { wrap, approve } = encodePayment({ contracts, spender: getWorkflow(registration), amount })
  return {
    blockNumber,
    sponsor: await findFundedSender(client, { contracts, account, amount, blockNumber }),
    create,
    payment: [wrap, approve].filter((step) => step !== undefined),
    register: encodeRegistration({ ...registration, collection, recipient: account }),
  }
}
