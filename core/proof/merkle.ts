// A block's transactions and its receipts are each a Merkle Patricia trie, keyed by their place in the block.

import { createMerkleProof, MerklePatriciaTrie, verifyMerkleProof } from '@ethereumjs/mpt'
import { bytesToHex, type Hash, type Hex, hexToBytes, keccak256, toRlp } from 'viem'
import { toQuantity } from './rlp.ts'

const toKey = (index: number): Uint8Array => toRlp(toQuantity(index), 'bytes')

/** `prove` gives the nodes from the root down to one item. */
export async function buildTrie(items: Hex[]): Promise<{ root: Hash; prove(index: number): Promise<Hex[]> }> {
  const trie = new MerklePatriciaTrie()
  for (const [index, item] of items.entries()) await trie.put(toKey(index), hexToBytes(item))
  return {
    root: bytesToHex(trie.root()),
    prove: async (index) => (await createMerkleProof(trie, toKey(index))).map((node) => bytesToHex(node)),
  }
}

export async function isIncluded({
  root,
  index,
  item,
  proof,
}: {
  root: Hash
  index: number
  item: Hex
  proof: Hex[]
}): Promise<boolean> {
  if (!proof[0] || keccak256(proof[0]) !== root) return false
  const found = await verifyMerkleProof(
    toKey(index),
    proof.map((node) => hexToBytes(node)),
  ).catch(() => null)
  return found !== null && bytesToHex(found) === item
}
