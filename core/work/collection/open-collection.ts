import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import type { ReportProgress } from '#core/base/run.ts'
import { chainError } from '#core/rpc/problems.ts'
import type { Site } from '#core/site/site.ts'
import type { Transaction } from '#core/transactions/flow.ts'
import { encodeCreateCollection, parseCollectionCreated } from './create-collection.ts'
import { findCollection, rememberCollection } from './find-collection.ts'

/** The signer's own collection, for the length of one run. */
export type OwnCollection = {
  find(account: Address, report?: ReportProgress): Promise<Address | undefined>
  /** Creates the collection, unless one is found. */
  transaction: Transaction<'collection', { account: Address }, Address>
  /** What `find` or `transaction` has found so far. */
  get(account: Address): Address | undefined
  /** For the steps that follow `transaction`. */
  require(account: Address): Address
}

export function nameCollection(creator: string, account: Address): string {
  return `Works by ${creator || shorten(account)}`
}

export function openCollection(site: Site, { creator }: { creator: string }): OwnCollection {
  const { contracts } = site.network
  const known = new Map<Address, Address>()

  async function find(account: Address, report?: ReportProgress): Promise<Address | undefined> {
    const onProgress = (fraction: number): void =>
      report?.({ text: 'Looking for your collection…', fraction })
    const found = known.get(account) ?? (await findCollection(site, account, { onProgress }))
    if (found) known.set(account, found)
    return found
  }

  return {
    find,
    get: (account) => known.get(account),
    transaction: {
      step: 'collection',
      encode: ({ account: owner }) =>
        encodeCreateCollection({ contracts, owner, name: nameCollection(creator, owner), symbol: 'WORK' }),
      async findOutcome(account, receipt) {
        if (receipt) known.set(account, parseCollectionCreated(receipt, { contracts }))
        const found = await find(account)
        if (!found) return undefined
        rememberCollection(site, account, found)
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
