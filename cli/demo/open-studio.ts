import { type Address, keccak256, stringToBytes } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import type { CollectionRequest, CollectionsResponse } from '#core/site/api.ts'
import { encodeCreateCollection } from '#core/work/collection/encode-create-collection.ts'
import { parseCollectionCreated } from '#core/work/collection/parse-collection-created.ts'
import { verifyCollection } from '#core/work/collection/verify-collection.ts'
import { type Visit, visitSite } from '../client/visit-site.ts'
import type { Studio } from './catalog.ts'

export type OpenStudio = Visit & { address: Address; collection: Address }

/** Signs a studio in, with funds and its own collection. Its key comes from its name, so anyone has it. */
export async function openStudio(url: string, studio: Studio): Promise<OpenStudio> {
  const account = privateKeyToAccount(keccak256(stringToBytes(`Colophon demo: ${studio}`)))
  const { address } = account
  const visit = await visitSite(url, account)
  const { client } = visit
  const { contracts } = visit.config.network
  await fundWallet(client, { address })

  const { collections } = await visit.callApi<CollectionsResponse>(`/api/collections/${address}`)
  for (const collection of collections)
    if (await verifyCollection(client, { contracts, collection, account: address }))
      return { ...visit, address, collection }

  const call = encodeCreateCollection({
    contracts,
    owner: address,
    name: `Works by ${studio}`,
    symbol: 'WORK',
  })
  const collection = parseCollectionCreated(await visit.transact(call), { contracts })
  const body: CollectionRequest = { collection }
  await visit.callApi('/api/collections', { body })
  return { ...visit, address, collection }
}
