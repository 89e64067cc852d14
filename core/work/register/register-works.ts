import type { Address, TransactionReceipt } from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import type { Call } from '#core/rpc/network.ts'
import type { Flow } from '#core/transactions/flow.ts'
import { createPayment, type PaymentStep } from '#core/transactions/payment.ts'
import { type RunOptions, runFlow } from '#core/transactions/run-flow.ts'
import { openCollection } from '#core/work/collection/open-collection.ts'
import { confirmRemix } from '#core/work/remix/plan-remix.ts'
import { type CheckStep, checkWorks } from './check-works.ts'
import { encodeRegistration, getWorkflow, type Licensing } from './encode-registration.ts'
import { rememberFiles } from './file-hints.ts'
import { fillTransaction } from './fill-transaction.ts'
import {
  addTransactionHashes,
  findRegistrations,
  type Registration,
  type RegistrationRequest,
  readRegistrations,
} from './find-registrations.ts'
import { getFee, type NewWork, type StoredWork } from './new-work.ts'
import {
  type Queue,
  type RegisterContext,
  type RegisterParameters,
  skipSameFiles,
  skipWork,
} from './queue.ts'

export type RegisterStep = CheckStep | 'collection' | PaymentStep | 'register'

type Item = StoredWork & { work: NewWork; licensing: Licensing }

/** More than any transaction can hold. */
const maxItems = 40

/** Ends a round whose works were all skipped. */
class NothingToSend extends Error {}

/**
 * Checks, stores and registers works, in as few transactions as fit. It can be run again at any point with the same
 * journal and `requests`, and registers no work twice. The last attempt stays in the journal.
 */
export async function registerWorks(
  context: RegisterContext,
  parameters: RegisterParameters,
  options: RunOptions<RegisterStep>,
): Promise<Registration[]> {
  const { site } = context
  const { works, creator = works[0]?.fields.creator ?? '' } = parameters
  const { client } = site
  const { contracts } = site.network
  const collection = openCollection(site, { creator })
  const pending: Queue['pending'] = new Map(works.map((work) => [work, {}]))
  const queue = { ...context, ...parameters, collection, pending }
  let requests = parameters.requests ?? []
  let checked: { account: Address } | undefined
  let guess: number | undefined

  /** The next works that can share a transaction. A fee is approved exactly, so a remix goes alone. */
  function listNext(): Item[] {
    const items: Item[] = []
    const toWorkflow = (licensing: Licensing): Address => getWorkflow({ contracts, ...licensing })
    for (const [work, { licensing, stored }] of pending) {
      const first = items[0]?.licensing
      if (!licensing || !stored || items.length === maxItems) break
      if (first && (first.remix || licensing.remix || toWorkflow(first) !== toWorkflow(licensing))) break
      items.push({ work, licensing, ...stored })
    }
    return items
  }

  function toRequests(items: Item[], collection: Address): Required<RegistrationRequest>[] {
    return items.map(({ work: { id }, metadata: { nftMetadataHash, nftMetadataURI: uri } }) => ({
      id,
      collection,
      nftMetadataHash,
      uri,
    }))
  }

  /** Also finds a next work that is on chain without a request, such as one sent from another device. */
  async function findOutcome(
    account: Address,
    receipt?: TransactionReceipt,
  ): Promise<Registration[] | undefined> {
    if (receipt) return readRegistrations(site, { requests, receipt })
    const target = collection.get(account)
    const next = target ? toRequests(listNext(), target) : []
    const found = await findRegistrations(site, [
      ...next.map((each) => ({ ...each, isEarlier: true })),
      ...requests,
    ])
    if (found.length === 0) return undefined
    const isFound = ({ nftMetadataHash }: RegistrationRequest): boolean =>
      found.some((each) => each.nftMetadataHash === nftMetadataHash)
    await queue.onRequest?.(next.filter(isFound))
    return addTransactionHashes(site, [...new Map(found.map((each) => [each.id, each])).values()])
  }

  async function encode({ account }: { account: Address }): Promise<Call> {
    const target = collection.require(account)
    const before = listNext()
    // Again, since the same file may have been mined while this run waited for its turn.
    await skipSameFiles(
      queue,
      account,
      before.map(({ work }) => work),
    )
    const items = before
      .filter(({ work }) => pending.has(work))
      .map((item) => {
        const { work, metadata, licensing } = item
        const registration = { contracts, collection: target, recipient: work.recipient ?? account, metadata }
        return { ...item, call: encodeRegistration({ ...registration, ...licensing }) }
      })
    // Again too, so that a fee raised since the approval is not blamed on the approval.
    const remix = items[0]?.licensing.remix
    if (remix) await confirmRemix(client, { contracts, remix })

    const { call, taken, refused } = await fillTransaction(client, { account, items, guess })
    if (taken.length < items.length - refused.length) guess = taken.length
    // A duplicate was mined a moment ago. It stays pending, and the next round finds it.
    for (const { item, problem } of refused)
      if (problem.code !== 'duplicate' || !(await findRegistrations(site, toRequests([item], target)))[0])
        await skipWork(queue, item.work, new ProblemError(problem))
    if (!call) throw new NothingToSend()

    const asked = toRequests(taken, target)
    requests = [...requests, ...asked]
    await queue.onRequest?.(asked)
    await rememberFiles(site, taken)
    return call
  }

  /** One transaction, with what must come before it. The checks are made in the first round. */
  function createRound(): Flow<RegisterStep, { account: Address }, Registration[]> {
    const [work] = pending.keys()
    // Only a commercial remix has a fee, so its co-creators always take shares.
    const spender =
      contracts[work?.fields.coCreators ? 'RoyaltyTokenDistributionWorkflows' : 'DerivativeWorkflows']
    const payment = createPayment(site, { spender, amount: work ? getFee(work) : 0n }, { findOutcome })
    return {
      async check(run) {
        checked ??= await checkWorks(queue, run)
        // The payment was planned for the first work.
        if (queue.dryRun || !work || !pending.has(work)) throw new NothingToSend()
        return checked
      },
      preparations: [
        ...(checked && collection.get(checked.account) ? [] : [collection.transaction]),
        ...payment,
      ],
      goal: { step: 'register', encode, findOutcome },
    }
  }

  const all: Registration[] = []
  for (let { repeat } = options; ; ) {
    const found = await runFlow(createRound(), { ...options, repeat }).catch((error) => {
      if (!(error instanceof NothingToSend)) throw error
      return undefined
    })
    if (found) {
      const ids = new Set(found.map(({ id }) => id))
      for (const work of pending.keys()) if (ids.has(work.id)) pending.delete(work)
      requests = requests.filter(({ id }) => !ids.has(id))
      all.push(...found)
      repeat = false
      await queue.onRegistered?.(found)
    }
    if (pending.size === 0 || queue.dryRun) return all
    if (found) await options.environment.journal.write(undefined)
  }
}
