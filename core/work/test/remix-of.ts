import { getAssets } from '#core/work/get-assets.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { parseRegistration } from '#core/work/register/find-registrations.ts'
import { planRemix } from '#core/work/remix/plan-remix.ts'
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
