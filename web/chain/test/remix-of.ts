import { encodeRegistration } from '../encode-registration.ts'
import { getAssets } from '../get-assets.ts'
import { parseRegistration } from '../parse-registration.ts'
import { planRemix } from '../plan-remix.ts'
import { newMetadata } from './creator.ts'

/** Plans a free remix of `parents` once, and gives a function that registers one such each time it is called. */
export async function remixOf(creator, collection, ...parents) {
  const { client, contracts, address: recipient } = creator
  const { assets } = await getAssets(client, { contracts, ipIds: parents.map(({ ipId }) => ipId) })
  const remix = await planRemix(client, { contracts, parents: assets.map((asset) => ({ asset })) })
  return async (metadata = newMetadata()) => {
    const call = encodeRegistration({ contracts, collection, recipient, metadata, remix })
    return parseRegistration(await creator.transact(call), { contracts, collection })
  }
}
