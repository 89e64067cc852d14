import type { Address, Hex } from 'viem'
import { signIn, toStorageContext } from '#core/account/sign-in.ts'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import type { Run, StepOptions } from '#core/base/run.ts'
import { toTerms } from '#core/license/terms.ts'
import type { Site } from '#core/site/site.ts'
import { findCid } from '#core/storage/copies.ts'
import { storageError } from '#core/storage/problems.ts'
import type { StorageStep } from '#core/storage/store-files.ts'
import { type CommonStep, checkSigner, requireBalance, type Signer } from '#core/transactions/signer.ts'
import { coCreatorIsOwner } from '#core/work/co-creators.ts'
import { getRemix } from '#core/work/remix/plan-remix.ts'
import { dryRunRegistration, placeholderMetadata } from './dry-run-registration.ts'
import type { Licensing } from './encode-registration.ts'
import { estimateWorksCost } from './estimate-registration-cost.ts'
import { findRegistrations } from './find-registrations.ts'
import type { NewWork, StoredWork } from './new-work.ts'
import { AlreadyRegisteredError, priceChanged } from './problems.ts'
import { type Queue, skipSameFiles, skipWork } from './queue.ts'
import { storeInGroups } from './store-in-groups.ts'
import { type PackedDocuments, type PreparedWork, prepareWork, storeWorks } from './store-works.ts'

export type CheckStep = CommonStep | 'duplicate' | StorageStep | 'dry-run'

/** Finds everything that can be known to go wrong, and stores the files, before any money is asked for. */
export async function checkWorks(queue: Queue, run: Run<CheckStep>): Promise<{ account: Address }> {
  const { site, wallet, pending, dryRun, onSkipped } = queue
  const licensings: Licensing[] = []

  await run.step('fields', async () => {
    for (const [work, state] of pending) {
      await work.checkFiles?.()
      state.licensing = await getLicensing(site, work)
      licensings.push(state.licensing)
    }
  })
  const coCreators = licensings.flatMap((licensing) => licensing.coCreators ?? [])
  const refuse = (account: Address): Problem | undefined =>
    coCreators.some(({ address }) => address === account) ? coCreatorIsOwner : undefined
  const signer = await checkSigner(run, { site, wallet, expected: queue.account, refuse })
  const { account } = signer
  await run.step('balance', async (report) => {
    if (typeof dryRun === 'object') return
    const collection = await queue.collection.find(account, report)
    await requireBalance(
      signer,
      (await estimateWorksCost(site, { account, collection, licensings })).required,
    )
  })

  await (onSkipped ? storeEach : storeAll)(queue, signer, run)

  await run.step('dry-run', async () => {
    const collection = queue.collection.get(account)
    // With a collection, each of a batch's transactions is simulated as it is filled.
    if (onSkipped && collection && !dryRun) return
    const states = [...pending.values()].slice(0, onSkipped ? 1 : undefined)
    for (const { licensing, stored } of states) {
      const metadata = stored?.metadata ?? placeholderMetadata
      const registration = { contracts: site.network.contracts, account, collection, metadata }
      if (licensing) await dryRunRegistration(site.client, { ...registration, ...licensing })
    }
  })
  return { account }
}

async function getLicensing(site: Site, { licensing, fields: { coCreators } }: NewWork): Promise<Licensing> {
  if ('license' in licensing) return { terms: toTerms(licensing.license, site.network.contracts), coCreators }
  const remix = await getRemix(site, licensing.parents)
  if (remix.fee !== licensing.fee || remix.share !== licensing.share) throw new ProblemError(priceChanged)
  return { remix, coCreators }
}

async function saveStored(queue: Queue, account: Address, stored: Map<NewWork, StoredWork>): Promise<void> {
  for (const [work, each] of stored) Object.assign(queue.pending.get(work) ?? {}, { stored: each })
  await queue.onStored?.(stored, account)
}

/** All or nothing. The documents are written first where they can be, so a duplicate is refused before any upload. */
async function storeAll(queue: Queue, signer: Signer, run: Run<CheckStep>): Promise<void> {
  const { site, account } = signer
  const context = toStorageContext(signer, queue.uploader)
  const works = [...queue.pending.keys()]
  const prepared: PreparedWork[] = []
  const early: PackedDocuments[] = []

  async function checkDocuments({ id }: NewWork, { nft }: PackedDocuments): Promise<void> {
    const collection = queue.collection.get(account)
    const requests = collection ? [{ id, collection, nftMetadataHash: nft.pack.sha256 }] : []
    const [found] = await findRegistrations(site, requests)
    if (found) throw new AlreadyRegisteredError('duplicate', { chainId: site.network.id, ipId: found.ipId })
  }

  async function prepare(work: NewWork, options: StepOptions): Promise<void> {
    const each = await prepareWork(context, work, options)
    const cids = new Map<Hex, string | undefined>()
    for (const { blob, pack } of each.files) {
      const cid = await findCid(site, { address: account, pack, signal: run.signal })
      cids.set(pack.sha256, cid)
      if (blob) continue
      if (!cid) throw storageError('stored-file-missing')
      pack.cid = cid
    }
    prepared.push(each)
    // A provider that gives its own CIDs tells them only after the upload.
    if ([...cids.values()].includes(undefined)) return
    const documents = await each.packDocuments(cids)
    await checkDocuments(work, documents)
    early.push(documents)
  }

  await run.step('duplicate', async (report) => {
    for (const work of works) await prepare(work, { signal: run.signal, report })
    await skipSameFiles(queue, account, works)
  })
  if (queue.dryRun) return
  await saveStored(queue, account, await storeWorks(context, prepared, run, { early, checkDocuments }))
}

/** A batch. Works are read as their turn comes, and one that fails is skipped. */
async function storeEach(queue: Queue, signer: Signer, run: Run<CheckStep>): Promise<void> {
  const { account } = signer
  const { pending } = queue
  const { signal } = run

  await run.step('duplicate', () => skipSameFiles(queue, account, [...pending.keys()]))
  if (pending.size === 0) return
  for (const [work, state] of pending) state.stored = work.getStored?.(account)
  await run.step('grant', async (report) => {
    await signIn(signer, { signal, report })
    await queue.beforeUpload?.([...pending.keys()], account)
  })
  if (queue.dryRun) return

  await run.step('upload', async (report) => {
    const errors: ProblemError[] = []
    const works = [...pending].flatMap(([work, { stored }]) => (stored ? [] : work))
    await storeInGroups(toStorageContext(signer, queue.uploader), works, {
      ...{ signal, report },
      onStored: (stored) => saveStored(queue, account, stored),
      onFailed(work, error) {
        errors.push(error)
        return skipWork(queue, work, error)
      },
    })
    if (pending.size === 0) throw errors[0]
  })
}
