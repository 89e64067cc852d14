import type { WorkRecord } from '#core/batch/batch.ts'
import { toTerms } from '#core/license/terms.ts'
import type { Call } from '#core/rpc/call.ts'
import type { Flow } from '#core/transactions/flow.ts'
import { type RunOptions, runFlow } from '#core/transactions/run-flow.ts'
import { openCollection } from '#core/work/collection/open-collection.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { rememberFiles } from '#core/work/register/file-hints.ts'
import { fillTransaction } from '#core/work/register/fill-transaction.ts'
import { batchStore } from '#web/adapters/drafts/batch-store.ts'
import { changeRecords, readBatch } from './change-batch.ts'
import { type Checked, type CheckStep, checkBatch, type Job } from './check-batch.ts'
import { addHashes, confirmWorks, type Outcomes, readReceipt } from './settle.ts'
import type { BatchWork } from './work.ts'

export type BatchStep = CheckStep | 'collection' | 'register'

/** Ends a round that finds nothing to ask the wallet for. */
class NothingLeft extends Error {}

/** More than any transaction can hold. */
const mostAtOnce = 40

/** Each transaction is one round of the same flow as a single work's. The checks are made in the first. */
export async function runBatch(job: Job, course: RunOptions<BatchStep>): Promise<void> {
  const { site, batch } = job
  const { client, network } = site
  const { contracts } = network
  const collection = openCollection(site, { creator: batch.creator })
  const listOpen = (): WorkRecord[] => readBatch(batch).records.filter(({ outcome }) => !outcome)
  let checked: Checked | undefined
  let guess: number | undefined

  function listWaiting(
    works: BatchWork[],
  ): { work: BatchWork; record: WorkRecord & Required<Pick<WorkRecord, 'stored'>> }[] {
    const records = new Map(listOpen().map((record) => [record.sha256, record]))
    return works.flatMap((work) => {
      const record = records.get(work.sha256)
      return record?.stored && !record.problem ? { work, record: { ...record, stored: record.stored } } : []
    })
  }

  async function encode(checked: Checked): Promise<Call> {
    const { account, works } = checked
    const target = collection.require(account)
    const items = listWaiting(works)
      .slice(0, mostAtOnce)
      .map(({ work, record }) => {
        const parts = { metadata: record.stored.metadata, terms: toTerms(work.license, contracts) }
        return {
          work,
          record,
          call: encodeRegistration({ contracts, collection: target, recipient: account, ...parts }),
        }
      })
    if (items.length === 0) throw new NothingLeft()
    const { call, taken, refused } = await fillTransaction(client, { account, items, guess })
    if (taken.length < items.length - refused.length) guess = taken.length

    // One that is refused as a duplicate is registered, and counts as asked for so that it is found.
    const asked = [...taken, ...refused.map(({ item }) => item)].map(({ work, record }) => {
      const { nftMetadataHash, nftMetadataURI: uri } = record.stored.metadata
      const earlier = record.asked.filter((each) => each.uri !== uri || each.collection !== target)
      const problem = refused.find(({ item }) => item.work === work)?.problem
      const now = { collection: target, nftMetadataHash, uri, title: work.details.title }
      const change = { asked: [...earlier, now], problem }
      return [work.sha256, change] as const
    })
    await changeRecords(batch, new Map(asked))
    const suspects = new Set(refused.map(({ item }) => item.work.sha256))
    await changeRecords(
      batch,
      await confirmWorks(
        site,
        listOpen().filter(({ sha256 }) => suspects.has(sha256)),
      ),
    )
    if (!call) return encode(checked)

    // A photo that was published without its position is known by both its forms.
    await rememberFiles(
      site,
      taken.flatMap(({ record: { sha256, stored } }) =>
        [...new Set([sha256, stored.mediaHash])].map((each) => ({
          sha256: each,
          nftMetadataHash: stored.metadata.nftMetadataHash,
        })),
      ),
    )
    return call
  }

  const flow: Flow<BatchStep, Checked, Outcomes> = {
    async check(run) {
      checked ??= await checkBatch(job, run, collection)
      if (!checked || listWaiting(checked.works).length === 0) throw new NothingLeft()
      return checked
    },
    preparations: [collection.transaction],
    goal: {
      step: 'register',
      encode,
      async findOutcome(_, receipt) {
        if (receipt) return readReceipt(site, readBatch(batch).records, receipt)
        const found = await confirmWorks(site, listOpen())
        return found.size > 0 ? addHashes(site, readBatch(batch).records, found) : undefined
      },
    },
  }

  try {
    for (let { repeat } = course; ; repeat = false) {
      const outcomes = await runFlow(flow, { ...course, repeat })
      await changeRecords(batch, outcomes)
      await course.environment.journal.write(undefined)
      // Later rounds need not show the collection being looked for again.
      if (checked) flow.preparations = []
    }
  } catch (error) {
    if (!(error instanceof NothingLeft)) throw error
  }
  await batchStore.save(batch, { consent: undefined })
}
