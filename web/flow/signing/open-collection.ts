import type { Address } from 'viem'
import { encodeCreateCollection } from '#chain/encode-create-collection.ts'
import { parseCollectionCreated } from '#chain/parse-collection-created.ts'
import { chainError } from '#chain/problems.ts'
import { shorten } from '#domain/format.ts'
import { findCollection, rememberCollection } from '../collections.ts'
import type { Site } from '../site.ts'
import type { Transaction } from './flow.ts'
import type { Report } from './run.ts'

/** The signer's own collection, for the length of one run. */
export type OwnCollection = {
  find(account: Address, report?: Report): Promise<Address | undefined>
  /** Makes it, unless it is found. */
  transaction: Transaction<'collection', { account: Address }, Address>
  /** For the steps that follow `transaction`. */
  require(account: Address): Address
}

export function nameCollection(creator: string, account: Address): string {
  return `Works by ${creator || shorten(account)}`
}

export function openCollection(
  site: Site,
  { creator, onFound }: { creator: string; onFound?(collection: Address): Promise<void> },
): OwnCollection {
  const { contracts } = site.network
  const known = new Map<Address, Address>()

  async function find(account: Address, report?: Report): Promise<Address | undefined> {
    const onProgress = (fraction: number): void =>
      report?.({ text: 'Looking for your collection…', fraction })
    const found = known.get(account) ?? (await findCollection(site, account, { onProgress }))
    if (found) known.set(account, found)
    return found
  }

  return {
    find,
    transaction: {
      step: 'collection',
      encode: ({ account: owner }) =>
        encodeCreateCollection({ contracts, owner, name: nameCollection(creator, owner), symbol: 'WORK' }),
      async findOutcome(account, receipt) {
        if (receipt) known.set(account, parseCollectionCreated(receipt, { contracts }))
        const found = await find(account)
        if (!found) return undefined
        rememberCollection(site, account, found)
        await onFound?.(found)
        return found
      },
    },
    require(account) {
      const found = known.get(account)
      if (!found) throw chainError('not-recorded')
      return found
    },
  }
}
