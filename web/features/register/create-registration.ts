import type { Address, Hash } from 'viem'
import { encodeCreateCollection } from '#chain/encode-create-collection.ts'
import { encodeRegistration } from '#chain/encode-registration.ts'
import { parseCollectionCreated } from '#chain/parse-collection-created.ts'
import { parseRegistration } from '#chain/parse-registration.ts'
import { chainError } from '#chain/problems.ts'
import type { Draft } from '#domain/draft.ts'
import { shorten } from '#domain/format.ts'
import { findCollection, rememberCollection } from '#flow/collections.ts'
import { confirmRegistration, listPurposes } from '#flow/drafts/confirm-registration.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import type { Flow, Transaction } from '#flow/signing/flow.ts'
import { createPayment, type PaymentStep } from '#flow/signing/payment.ts'
import type { Report } from '#flow/signing/run.ts'
import { type Checked, type CheckStep, checkRegistration, type Job } from './check-registration.ts'
import { refuseSameFile } from './same-file.ts'

export type RegisterStep = CheckStep | 'collection' | PaymentStep | 'register'

export function nameCollection(creator: string, account: Address): string {
  return `Works by ${creator || shorten(account)}`
}

/** A registration or a remix, as a flow. */
export function createRegistration(job: Job): Flow<RegisterStep, Checked, { ipId: Address; hash?: Hash }> {
  const { site, draft, submission } = job
  const { contracts } = site.network
  const read = (): Draft => draftStore.get(draft.id) ?? draft
  const collections = new Map<Address, Address>()

  async function getCollection(account: Address, report?: Report): Promise<Address | undefined> {
    const onProgress = (fraction: number): void =>
      report?.({ text: 'Looking for your collection…', fraction })
    const found = collections.get(account) ?? (await findCollection(site, account, { onProgress }))
    if (found) collections.set(account, found)
    return found
  }

  const collection: Transaction<RegisterStep, Checked, Address> = {
    step: 'collection',
    encode: ({ account: owner }) =>
      encodeCreateCollection({
        contracts,
        owner,
        name: nameCollection(submission.details.creator, owner),
        symbol: 'WORK',
      }),
    async findOutcome(account, receipt) {
      if (receipt) collections.set(account, parseCollectionCreated(receipt, { contracts }))
      const found = await getCollection(account)
      const { intent } = read()
      if (found) rememberCollection(site, account, found)
      if (found && intent) await draftStore.save(draft, { intent: { ...intent, collection: found } })
      return found
    },
  }

  return {
    check: (run) => checkRegistration(job, run, getCollection),
    preparations: [
      collection,
      ...createPayment(site, {
        spender: contracts.DerivativeWorkflows,
        amount: BigInt(draft.consent?.fee ?? 0),
      }),
    ],
    goal: {
      step: 'register',
      async encode({ account, metadata, offer, media }) {
        const target = collections.get(account)
        if (!target) throw chainError('not-recorded')
        // Again, since the same file may have been mined while this run waited for its turn.
        await refuseSameFile(site, { draft, account, collection: target, sha256: media.sha256 })
        await draftStore.save(draft, { asked: listPurposes(read()) })
        return encodeRegistration({ contracts, collection: target, recipient: account, metadata, ...offer })
      },
      async findOutcome(_, receipt) {
        const target = read().asked?.at(-1)?.collection
        if (receipt && target) {
          const { ipId } = parseRegistration(receipt, { contracts, collection: target })
          return { ipId, hash: receipt.transactionHash }
        }
        const ipId = await confirmRegistration(site, read())
        return ipId && { ipId }
      },
    },
  }
}
