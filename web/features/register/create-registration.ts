import type { Address, Hash } from 'viem'
import type { Flow } from '#core/transactions/flow.ts'
import { createPayment, type PaymentStep } from '#core/transactions/payment.ts'
import { openCollection } from '#core/work/collection/open-collection.ts'
import type { Draft } from '#core/work/draft.ts'
import { confirmRegistration, listPurposes } from '#core/work/register/confirm-registration.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { parseRegistration } from '#core/work/register/parse-registration.ts'
import { confirmRemix } from '#core/work/remix/plan-remix.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { type Checked, type CheckStep, checkRegistration, type Job } from './check-registration.ts'
import { refuseSameFile } from './same-file.ts'

export type RegisterStep = CheckStep | 'collection' | PaymentStep | 'register'

/** A registration or a remix, as a flow. */
export function createRegistration(job: Job): Flow<RegisterStep, Checked, { ipId: Address; hash?: Hash }> {
  const { site, draft, submission } = job
  const { contracts } = site.network
  const read = (): Draft => draftStore.get(draft.id) ?? draft
  const collection = openCollection(site, {
    creator: submission.details.creator,
    async onFound(found) {
      const { intent } = read()
      if (intent) await draftStore.save(draft, { intent: { ...intent, collection: found } })
    },
  })

  return {
    check: (run) => checkRegistration(job, run, collection.find),
    preparations: [
      collection.transaction,
      // Only a commercial remix has a fee, so its co-creators always take shares.
      ...createPayment(
        site,
        {
          spender: submission.coCreators
            ? contracts.RoyaltyTokenDistributionWorkflows
            : contracts.DerivativeWorkflows,
          amount: BigInt(draft.consent?.fee ?? 0),
        },
        { findOutcome: () => confirmRegistration(site, read()) },
      ),
    ],
    goal: {
      step: 'register',
      async encode({ account, metadata, offer, sha256 }) {
        const target = collection.require(account)
        // Again, since the same file may have been mined while this run waited for its turn.
        await refuseSameFile(site, { draft, account, collection: target, sha256 })
        // Again too, so that a fee raised since the approval is not blamed on the approval.
        if (offer.remix) await confirmRemix(site.client, { contracts, remix: offer.remix })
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
