import { type Address, type Client, hexToBytes, isAddress, keccak256, numberToBytes, toRlp } from 'viem'
import { getTransactionCount } from 'viem/actions'
import { sleep } from '#core/base/timeout.ts'
import { toTerms } from '#core/license/terms.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import { createReader, optional } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { toChainError, withChainErrors } from '#core/rpc/to-chain-error.ts'
import { dryRunRegistration, placeholderMetadata } from '#core/work/register/dry-run-registration.ts'
import { readCollection } from './get-collections.ts'

type Hint = { contracts: Contracts; collection: Address; account: Address }

type Options = {
  /** The workflow's own event shows that it made the collection, so its nonces need not be searched. */
  isKnownGenuine?: boolean
  signal?: AbortSignal
}

/** Hashes between two turns of the event loop: a few milliseconds on a phone. */
const noncesPerTurn = 250

/** Whether a remembered address is a genuine, private, free collection that `account` controls and can mint into. */
export function verifyCollection(client: Client, hint: Hint & Options): Promise<boolean> {
  return withChainErrors(
    async () =>
      isAddress(hint.collection) &&
      (await hasOurSettings(client, hint)) &&
      (hint.isKnownGenuine || (await isGenuine(client, hint))) &&
      (await canMint(client, hint)),
  )
}

async function hasOurSettings(client: Client, { contracts, collection, account }: Hint): Promise<boolean> {
  const nft = { address: collection, abi: collectionAbi } as const
  const read = createReader(client, { contracts })
  const [{ isControlled }, fee, baseURI] = await Promise.all([
    readCollection(read, { collection, account }),
    optional(read({ ...nft, functionName: 'mintFee' })),
    // Anyone can make a collection in another's name, with a base URI that points its tokens elsewhere.
    optional(read({ ...nft, functionName: 'baseURI' })),
  ])
  return isControlled && fee === 0n && baseURI === ''
}

/**
 * A forgery can give every right answer, but it cannot have an address that the workflow created: those follow
 * from the workflow's nonces. This needs no log query, which public RPCs limit. Newest first, so a real
 * collection is found early.
 */
async function isGenuine(
  client: Client,
  { contracts, collection, signal }: Hint & Options,
): Promise<boolean> {
  const factory = hexToBytes(contracts.RegistrationWorkflows)
  const wanted = collection.slice(2).toLowerCase()
  const nextNonce = await getTransactionCount(client, { address: contracts.RegistrationWorkflows })
  for (let nonce = nextNonce - 1; nonce > 0; nonce--) {
    // viem's getContractAddress hashes a second time, for the checksum.
    if (keccak256(toRlp([factory, numberToBytes(nonce)], 'bytes')).endsWith(wanted)) return true
    // A busy chain has many collections, and the page must stay responsive.
    if (nonce % noncesPerTurn === 0) await sleep(0)
    signal?.throwIfAborted()
  }
  return false
}

/** One dry run covers the minter role, a closed mint and a full collection, which has no getter. */
async function canMint(client: Client, hint: Hint): Promise<boolean> {
  const terms = toTerms({ kind: 'social-remix' }, hint.contracts)
  try {
    await dryRunRegistration(client, { ...hint, metadata: placeholderMetadata, terms })
    return true
  } catch (error) {
    if (toChainError(error).problem.code === 'collection-closed') return false
    throw error
  }
}
