import pLimit from 'p-limit'
import { type Client, type Hash, type Hex, isHex, keccak256, numberToHex } from 'viem'
import { isRefusal } from '#core/rpc/rpc-errors.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { buildTrie, encodeHeader, encodeReceipt, encodeTransaction, type RpcObject } from './encoding.ts'
import { type Evidence, proofLimits } from './format.ts'
import { proofError } from './problems.ts'

type Block = RpcObject & { hash: Hash; transactions: (RpcObject & { hash: Hash })[] }

/** A block's header and both of its tries, from which any of its transactions can be proven. */
export type BlockEvidence = { hash: Hash; time: number; prove(hash: Hash): Promise<Evidence> }

/** Undefined if the node does not have the method. */
function requestIfSupported(client: Client, method: string, ...params: unknown[]): Promise<unknown> {
  return client.request({ method, params } as never).catch((error) => {
    if (!isRefusal(error)) throw error
  })
}

async function getReceipts(client: Client, block: Block): Promise<RpcObject[]> {
  const all = await requestIfSupported(client, 'eth_getBlockReceipts', block.number)
  const receipts = Array.isArray(all)
    ? all
    : await pLimit(4).map(block.transactions, ({ hash }) =>
        client.request({ method: 'eth_getTransactionReceipt', params: [hash] }),
      )
  if (
    receipts.length !== block.transactions.length ||
    receipts.some((receipt) => receipt?.blockHash !== block.hash)
  )
    throw proofError('registration-not-found')
  return receipts
}

/** Our encoding if its hash is right, or else the node's raw bytes if theirs is. Other chains add types and fields. */
async function pickEncoding(
  hash: Hash,
  ours: Hex | undefined,
  ask: () => Promise<unknown>,
): Promise<Hex | undefined> {
  const bytes = ours && keccak256(ours) === hash ? ours : await ask()
  return isHex(bytes) && keccak256(bytes) === hash ? bytes : undefined
}

const fits = (bytes: Hex): boolean => bytes.length <= 2 * proofLimits.partBytes

/** Whatever cannot be rebuilt to match the block's own hashes is left out, and the checker then says so. */
export function getBlockEvidence(client: Client, { number }: { number: number }): Promise<BlockEvidence> {
  return withChainErrors(async () => {
    const block = (await client.request({
      method: 'eth_getBlockByNumber',
      params: [numberToHex(number), true],
    })) as Block | null
    if (!block) throw proofError('registration-not-found')
    const [header, transactions, answers] = await Promise.all([
      pickEncoding(block.hash, encodeHeader(block), () =>
        requestIfSupported(client, 'debug_getRawHeader', block.number),
      ),
      pLimit(4).map(block.transactions, (each) =>
        pickEncoding(each.hash, encodeTransaction(each), () =>
          requestIfSupported(client, 'eth_getRawTransactionByHash', each.hash),
        ),
      ),
      getReceipts(client, block),
    ])

    let receipts = answers.map(encodeReceipt)
    let receiptTrie = await buildTrie(receipts)
    if (receiptTrie.root !== block.receiptsRoot) {
      const raw = await requestIfSupported(client, 'debug_getRawReceipts', block.number)
      const trie = Array.isArray(raw) && raw.every((each) => isHex(each)) && (await buildTrie(raw))
      if (trie && trie.root === block.receiptsRoot) [receipts, receiptTrie] = [raw, trie]
    }
    const transactionTrie = await buildTrie(transactions.map((bytes) => bytes ?? '0x00'))

    async function prove(hash: Hash): Promise<Evidence> {
      const index = block?.transactions.findIndex((each) => each.hash === hash) ?? -1
      const [transaction, receipt] = [transactions[index], receipts[index]]
      if (!receipt || !fits(receipt)) throw proofError('registration-not-found')
      return {
        header,
        index,
        transaction,
        transactionProof:
          transactionTrie.root === block?.transactionsRoot ? await transactionTrie.prove(index) : undefined,
        receipt,
        receiptProof: receiptTrie.root === block?.receiptsRoot ? await receiptTrie.prove(index) : undefined,
      }
    }
    return { hash: block.hash, time: Number(block.timestamp), prove }
  })
}
