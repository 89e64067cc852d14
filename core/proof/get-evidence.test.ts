import { createClient, custom, keccak256, numberToHex, serializeTransaction } from 'viem'
import { expect, test } from 'vitest'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { checkInclusion } from './check-block.ts'
import { recoverCall } from './decode-transaction.ts'
import { encodeTransaction, isIncluded } from './encoding.ts'
import { getBlockEvidence } from './get-evidence.ts'

const { contracts, newCreator } = await openSandbox()
const { client, account, chain } = await newCreator()

/** As a node that has neither the debug methods nor a block's receipts at once. */
const plain = createClient({
  transport: custom({
    request: (call) => (/Raw|BlockReceipts/.test(call.method) ? Promise.resolve(null) : client.request(call)),
  }),
})

// Keys change their form after 127, and a trie's shape changes at 1, 2 and 17.
test.each([1, 2, 17, 140])(
  'proves each of %i transactions of mixed types against the chain’s own roots',
  async (count) => {
    const fees = { maxFeePerGas: 10n ** 10n, maxPriorityFeePerGas: 1n }
    const accessList = [
      { address: contracts.WIP, storageKeys: [randomHex(32), numberToHex(1, { size: 32 })] },
    ]
    const authorization = await (await newCreator()).account.signAuthorization({
      address: contracts.WIP,
      chainId: 0,
      nonce: 0,
    })
    const kinds = [
      { type: 'legacy', gasPrice: fees.maxFeePerGas, value: 1n },
      { type: 'eip2930', gasPrice: fees.maxFeePerGas, accessList },
      { type: 'eip1559', ...fees, value: 256n },
      { type: 'eip7702', ...fees, authorizationList: [authorization] },
      { type: 'eip1559', ...fees, data: '0xdeadbeef', reverts: true },
      { type: 'legacy', gasPrice: fees.maxFeePerGas, to: undefined, data: '0x00' },
      { type: 'legacy', gasPrice: fees.maxFeePerGas, chainId: undefined },
    ]
    const first = await client.getTransactionCount(account)
    const sent = []
    await client.setAutomine(false)
    for (let at = 0; at < count; at++) {
      const { reverts, ...kind } = kinds[at % kinds.length]
      const serializedTransaction = await account.signTransaction({
        chainId: chain.id,
        to: contracts.WIP,
        gas: 150_000n,
        nonce: first + at,
        ...kind,
      })
      sent.push({
        hash: await client.sendRawTransaction({ serializedTransaction }),
        serializedTransaction,
        reverts,
      })
    }
    await client.mine({ blocks: 1 })
    await client.setAutomine(true)

    const block = await client.getBlock()
    const { prove } = await getBlockEvidence(plain, { number: Number(block.number) })
    expect(block.transactions).toHaveLength(count)
    for (const [index, { hash, serializedTransaction, reverts }] of sent.entries()) {
      const evidence = await prove(hash)
      expect([keccak256(evidence.header), evidence.transaction]).toEqual([block.hash, serializedTransaction])
      expect((await checkInclusion(hash, evidence)).fault?.status).toBe(reverts ? 'fails' : undefined)
      const receipt = { root: block.receiptsRoot, item: evidence.receipt, proof: evidence.receiptProof }
      const wrong = [
        { index: index + 1 },
        { index, proof: receipt.proof.slice(0, -1) },
        { index, root: block.transactionsRoot },
      ]
      expect(
        await Promise.all([{ index }, ...wrong].map((change) => isIncluded({ ...receipt, ...change }))),
      ).toEqual([true, false, false, false])
      if (index < kinds.length) expect((await recoverCall(evidence.transaction)).from).toBe(account.address)
    }
  },
)

test('writes a blob transaction as viem does', () => {
  const shared = {
    to: contracts.WIP,
    blobVersionedHashes: [`0x01${'ab'.repeat(31)}`],
    r: randomHex(31),
    s: `0x01${'cd'.repeat(31)}`,
  }
  const numbers = {
    chainId: 1514,
    nonce: 0,
    gas: 21_000n,
    value: 0n,
    maxFeePerGas: 256n,
    maxPriorityFeePerGas: 1n,
    maxFeePerBlobGas: 7n,
    yParity: 1,
  }
  const answer = Object.fromEntries(
    Object.entries(numbers).map(([field, value]) => [field, numberToHex(value)]),
  )
  expect(encodeTransaction({ ...shared, ...answer, type: '0x3', input: '0x' })).toBe(
    serializeTransaction({ ...shared, ...numbers, type: 'eip4844' }),
  )
})
