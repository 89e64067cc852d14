import { keccak256, parseAbi, toHex } from 'viem'
import { expect, test } from 'vitest'
import { toTerms } from '#core/license/terms.ts'
import { transactionGasCap } from '#core/rpc/gas.ts'
import { openAnyAnvil } from '#core/rpc/test/any-anvil.ts'
import { placeholderMetadata } from './dry-run-registration.ts'
import { encodeRegistration } from './encode-registration.ts'
import { fillTransaction } from './fill-transaction.ts'
import { findDuplicates } from './find-duplicates.ts'
import { parseRegistrations } from './find-registrations.ts'

const { contracts, newCreator } = await openAnyAnvil()

async function open(count) {
  const creator = await newCreator()
  const { collection } = await creator.createCollection()
  const terms = toTerms({ kind: 'social-remix' }, contracts)
  const items = Array.from({ length: count }, (_, index) => {
    const metadata = {
      ...placeholderMetadata,
      nftMetadataURI: `${placeholderMetadata.nftMetadataURI}${index}`,
      nftMetadataHash: keccak256(toHex(index)),
    }
    return {
      ...metadata,
      call: encodeRegistration({ contracts, collection, recipient: creator.address, metadata, terms }),
    }
  })
  const fill = (items, guess) => fillTransaction(creator.client, { account: creator.address, items, guess })
  return { creator, collection, items, fill }
}

test('fills a transaction to the cap from a low guess or a high one, and the receipt names each work', async () => {
  const { creator, collection, items, fill } = await open(30)
  const [low, high] = [await fill(items, 2), await fill(items, 30)]
  expect(high.taken).toEqual(low.taken)

  const oneMore = creator.client.estimateContractGas({
    ...{ address: low.call.to, abi: parseAbi(['function multicall(bytes[])']) },
    args: [items.slice(0, low.taken.length + 1).map(({ call }) => call.data)],
  })
  expect(await oneMore.catch(() => transactionGasCap)).toBeGreaterThan((transactionGasCap * 98n) / 100n)

  const receipt = await creator.transact(low.call)
  const works = parseRegistrations(receipt, { contracts, collection })
  expect(works.map(({ uri }) => uri)).toEqual(low.taken.map(({ nftMetadataURI }) => nftMetadataURI))

  const keys = [
    ...items.map((item) => ({ ...item, collection })),
    { ...items[0], collection: creator.address },
  ]
  expect(await findDuplicates(creator.client, { contracts, keys })).toEqual(
    keys.map((_, index) => works[index]?.ipId),
  )
})

test('leaves out the works that would revert, and takes those after them', async () => {
  const { creator, items, fill } = await open(5)
  await creator.transact((await fill([items[0], items[2]])).call)
  const { taken, refused } = await fill(items)
  expect(taken).toEqual([items[1], items[3], items[4]])
  expect(refused).toMatchObject(
    [0, 2].map((index) => ({ item: items[index], problem: { code: 'duplicate' } })),
  )
  expect((await fill([items[0]])).call).toBeUndefined()
})

test('blames no work for a collection that is closed to the signer', async () => {
  const { creator, items } = await open(2)
  await expect(
    fillTransaction(creator.client, { account: (await newCreator()).address, items }),
  ).rejects.toMatchObject({
    problem: { code: 'collection-closed' },
  })
})
