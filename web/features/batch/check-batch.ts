import type { QueryClient } from '@tanstack/react-query'
import type { Address, Hex } from 'viem'
import { isSignedIn, signIn } from '#core/account/sign-in.ts'
import { ProblemError } from '#core/base/problem.ts'
import type { Run } from '#core/base/run.ts'
import type { Batch } from '#core/batch/batch.ts'
import { nothingReady, overQuota } from '#core/batch/problems.ts'
import { toTerms } from '#core/license/terms.ts'
import type { QuotaResponse } from '#core/site/api.ts'
import { callApi } from '#core/site/call-api.ts'
import type { Site } from '#core/site/site.ts'
import type { CommonStep, Wallet } from '#core/transactions/signer.ts'
import { requireBalance, requireSigner, requireWallet } from '#core/transactions/signer.ts'
import type { OwnCollection } from '#core/work/collection/open-collection.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { findEarlier, loadCatalog } from './catalog.ts'
import { changeRecords, readBatch } from './change-batch.ts'
import { estimateBatch } from './estimate.ts'
import { settle } from './settle.ts'
import { storeWorks } from './store-works.ts'
import { type BatchWork, measureWork, toBasis, toWork } from './work.ts'

export type CheckStep = CommonStep | 'duplicate' | 'grant' | 'upload' | 'dry-run'

export type Job = { site: Site; wallet: Wallet; queries: QueryClient; batch: Batch }

/** `works` are stored and read back. */
export type Checked = { account: Address; works: BatchWork[] }

export async function readRemainingBytes(): Promise<number> {
  const { usedBytes, quotaBytes } = await callApi<QuotaResponse>('/api/quota')
  return Math.max(0, quotaBytes - usedBytes)
}

/** Everything that can be known to go wrong, before any money is asked for. Undefined if nothing is left to do. */
export async function checkBatch(
  job: Job,
  run: Run<CheckStep>,
  own: OwnCollection,
): Promise<Checked | undefined> {
  const { site, wallet, queries, batch } = job
  const { client, network } = site
  const agreed = new Set(batch.consent?.keys)
  const findRecord = ({ sha256 }: BatchWork): Batch['records'][number] | undefined =>
    readBatch(batch).records.find((record) => record.sha256 === sha256)

  async function listWorks(earlier?: Map<Hex, Address>): Promise<BatchWork[]> {
    const { entries } = await loadCatalog(job, readBatch(batch), earlier)
    return entries.flatMap((entry) => (agreed.has(entry.row.key) && toWork(entry)) || [])
  }

  let works = await run.step('fields', async () => {
    if (agreed.size === 0) throw new ProblemError(nothingReady)
    return listWorks()
  })
  if (works.length === 0) return undefined
  const signer = await run.step('wallet', () => requireSigner(site, wallet, batch.account))
  const { account } = signer
  await run.step('network', () => requireWallet(signer))

  const collection = await run.step('balance', async (report) => {
    const collection = await own.find(account, report)
    const licenses = works.map(({ license }) => license)
    await requireBalance(signer, (await estimateBatch(site, { account, collection, licenses })).required)
    return collection
  })

  works = await run.step('duplicate', async () => {
    await settle(site, batch)
    const earlier = await findEarlier(site, account, (await loadCatalog(job, readBatch(batch))).entries)
    queries.setQueryData(['account', 'earlier', account, batch.id], earlier)
    return listWorks(earlier)
  })
  const unstored = works.filter((work) => findRecord(work)?.stored?.basis !== toBasis(work, batch, account))
  const isNew = (work: BatchWork): boolean => !findRecord(work)

  await run.step('grant', async (report) => {
    if (works.length === 0) return
    if (!(await isSignedIn(site, account))) {
      report({ text: 'Sign the message in your wallet. It is free.' })
      await signIn(signer)
    }
    // A work that an earlier run began to store may be paid for already.
    const neededBytes = unstored.filter(isNew).reduce((sum, work) => sum + measureWork(work), 0)
    const remainingBytes = await readRemainingBytes()
    if (neededBytes > remainingBytes) throw new ProblemError(overQuota({ neededBytes, remainingBytes }))
  })

  const stored = await run.step('upload', async (report) => {
    const stale = new Set(unstored)
    const restart = (work: BatchWork): object => ({
      problem: undefined,
      ...(stale.has(work) && { stored: undefined }),
    })
    await changeRecords(batch, new Map(works.map((work) => [work.sha256, restart(work)])))
    await storeWorks({ signer, queries, batch, signal: run.signal }, unstored, report)
    const stored = works.filter((work) => findRecord(work)?.stored)
    const problem = works[0] && findRecord(works[0])?.problem
    if (stored.length === 0 && problem) throw new ProblemError(problem)
    return stored
  })

  // With a collection, each transaction's own estimate is its dry run.
  await run.step('dry-run', async () => {
    const [first] = stored
    const metadata = first && findRecord(first)?.stored?.metadata
    if (!first || !metadata || collection) return
    const { contracts } = network
    await dryRunRegistration(client, {
      contracts,
      account,
      metadata,
      terms: toTerms(first.license, contracts),
    })
  })
  return { account, works: stored }
}
