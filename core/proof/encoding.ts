// How Ethereum encodes and hashes headers, transactions and receipts. viem has no encoder for a header or a
// receipt, and its transaction serializer takes parsed values, where these are an RPC's raw fields.

import { createMerkleProof, MerklePatriciaTrie, verifyMerkleProof } from '@ethereumjs/mpt'
import {
  type Address,
  bytesToHex,
  concat,
  fromRlp,
  type Hash,
  type Hex,
  hexToBytes,
  isAddress,
  isHash,
  isHex,
  keccak256,
  numberToHex,
  toRlp,
} from 'viem'

type Rlp = Hex | Rlp[]

/** An RPC's own answer, with its numbers in hex. */
export type RpcObject = Record<string, unknown>

export type ReceiptLog = { address: Address; topics: Hash[]; data: Hex }

/** A number has no leading zeros, so 0 has no bytes. */
function toQuantity(value: unknown): Hex {
  const digits = BigInt(value as Hex)
    .toString(16)
    .replace(/^0$/, '')
  return `0x${digits.length % 2 ? '0' : ''}${digits}`
}

const quantities = new Set(
  `difficulty number gasLimit gasUsed timestamp baseFeePerGas blobGasUsed excessBlobGas chainId gas gasPrice value
  maxFeePerGas maxPriorityFeePerGas maxFeePerBlobGas v r s yParity`.split(/\s+/),
)

/** Each upgrade of Ethereum has added fields at the end. */
const headerFields =
  `parentHash sha3Uncles miner stateRoot transactionsRoot receiptsRoot logsBloom difficulty number
  gasLimit gasUsed timestamp extraData mixHash nonce baseFeePerGas withdrawalsRoot blobGasUsed excessBlobGas
  parentBeaconBlockRoot requestsHash`.split(/\s+/)

export function encodeHeader(block: RpcObject): Hex {
  const present = headerFields.filter((field) => block[field] != null)
  return toRlp(
    present.map((field) => (quantities.has(field) ? toQuantity(block[field]) : (block[field] as Hex))),
  )
}

const dynamic = 'chainId nonce maxPriorityFeePerGas maxFeePerGas gas to value input accessList'

/** By type. */
const transactionFields = [
  'nonce gasPrice gas to value input v r s',
  'chainId nonce gasPrice gas to value input accessList yParity r s',
  `${dynamic} yParity r s`,
  `${dynamic} maxFeePerBlobGas blobVersionedHashes yParity r s`,
  `${dynamic} authorizationList yParity r s`,
]

const listFields: Record<string, string> = {
  accessList: 'address storageKeys',
  authorizationList: 'chainId address nonce yParity r s',
}

function encodeFields(answer: RpcObject, fields: string): Rlp[] {
  return fields.split(' ').map((field) => {
    const value = answer[field] ?? (field === 'yParity' ? answer.v : undefined)
    const inner = listFields[field]
    if (inner) return ((value ?? []) as RpcObject[]).map((item) => encodeFields(item, inner))
    return quantities.has(field) || field === 'nonce' ? toQuantity(value) : ((value ?? '0x') as Rlp)
  })
}

const withType = (type: number, payload: Hex): Hex =>
  type === 0 ? payload : concat([numberToHex(type, { size: 1 }), payload])

/** Undefined for a type that Ethereum does not have. */
export function encodeTransaction(transaction: RpcObject): Hex | undefined {
  const type = Number(transaction.type ?? 0)
  const fields = transactionFields[type]
  return fields ? withType(type, toRlp(encodeFields(transaction, fields))) : undefined
}

export function encodeReceipt({ type = 0, status, cumulativeGasUsed, logsBloom, logs }: RpcObject): Hex {
  const entries = (logs as ReceiptLog[]).map(({ address, topics, data }) => [address, topics, data])
  return withType(
    Number(type),
    toRlp([toQuantity(status), toQuantity(cumulativeGasUsed), logsBloom as Hex, entries]),
  )
}

/** A list starts with a byte from 0xc0 up, and anything lower is a type. */
export function readType(encoded: Hex): number {
  const first = Number(encoded.slice(0, 4).padEnd(4, '0'))
  return first >= 0xc0 ? 0 : first
}

export const isKnownType = (encoded: Hex): boolean => readType(encoded) < transactionFields.length

function decodeList(encoded: Hex): Rlp[] {
  try {
    const value = fromRlp(encoded, 'hex') as Rlp
    return Array.isArray(value) ? value : []
  } catch {
    return []
  }
}

const toNumber = (value: Hex): number => Number(value.replace('0x', '0x0'))

export function decodeHeader(
  encoded: Hex,
): { transactionsRoot: Hash; receiptsRoot: Hash; number: number; time: number } | undefined {
  const { 4: transactionsRoot, 5: receiptsRoot, 8: number, 11: time } = decodeList(encoded)
  if (!isHex(transactionsRoot) || !isHex(receiptsRoot) || !isHex(number) || !isHex(time)) return undefined
  return { transactionsRoot, receiptsRoot, number: toNumber(number), time: toNumber(time) }
}

function toLog(entry: Rlp): ReceiptLog[] {
  const [address, topics, data] = entry
  const isLog = isHex(address) && isAddress(address) && isHex(data) && Array.isArray(topics)
  return isLog && topics.every((topic) => isHex(topic) && isHash(topic))
    ? [{ address, topics: topics as Hash[], data }]
    : []
}

export function decodeReceipt(encoded: Hex): { isSuccess: boolean; logs: ReceiptLog[] } | undefined {
  const [status, , , entries] = decodeList(readType(encoded) === 0 ? encoded : `0x${encoded.slice(4)}`)
  if (!Array.isArray(entries)) return undefined
  const logs = entries.flatMap(toLog)
  return logs.length === entries.length ? { isSuccess: status === '0x01', logs } : undefined
}

// A block's transactions and its receipts are each a Merkle Patricia trie, keyed by index in the block.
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

export async function isIncluded(parameters: {
  root: Hash
  index: number
  item: Hex
  proof: Hex[]
}): Promise<boolean> {
  const { root, index, item, proof } = parameters
  if (!proof[0] || keccak256(proof[0]) !== root) return false
  const found = await verifyMerkleProof(
    toKey(index),
    proof.map((node) => hexToBytes(node)),
  ).catch(() => null)
  return found !== null && bytesToHex(found) === item
}
