import type { QueryClient } from '@tanstack/react-query'
import type { Address, Hex } from 'viem'
import { toStorageContext } from '#core/account/sign-in.ts'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import type { ReportProgress, Run } from '#core/base/run.ts'
import { priceChanged } from '#core/royalties/problems.ts'
import { assetPath } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import { type StorageStep, storeFiles } from '#core/storage/store-files.ts'
import type { CommonStep, Wallet } from '#core/transactions/signer.ts'
import { requireBalance, requireSigner, requireWallet } from '#core/transactions/signer.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { coCreatorIsOwner } from '#core/work/co-creators.ts'
import { type Draft, listFiles } from '#core/work/draft.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import type { Licensing } from '#core/work/register/encode-registration.ts'
import { estimateRegistrationCost } from '#core/work/register/estimate-registration-cost.ts'
import { rememberFiles } from '#core/work/register/file-hints.ts'
import { findDuplicate } from '#core/work/register/find-duplicate.ts'
import { alreadyRegistered } from '#core/work/register/problems.ts'
import { readHead } from '#web/adapters/accept-file.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { fileQuery } from '#web/hooks/file-queries.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { remixQuery } from './remix-query.ts'
import { refuseSameFile } from './same-file.ts'
import type { Submission } from './steps.ts'
import { type Intent, needsBytes, pointAt, writeIntent } from './write-intent.ts'

export type CheckStep = CommonStep | 'duplicate' | StorageStep | 'dry-run'

export type Checked = { account: Address; metadata: MetadataPointers; offer: Licensing; sha256: Hex }

export type Job = { site: Site; wallet: Wallet; queries: QueryClient; draft: Draft; submission: Submission }

async function checkFields({ site, queries, draft, submission }: Job): Promise<Licensing> {
  // What was typed is valid by now, or there would be no submission. The file and the parents can have changed.
  for (const file of listFiles(draft).filter((file) => needsBytes(draft, file))) {
    const blob = await queries.fetchQuery(fileQuery(draft, file))
    if (!blob) throw new ProblemError(fileProblems.needed)
    await readHead(blob)
  }
  const { terms, coCreators } = submission
  if (terms) return { terms, coCreators }

  const remix = await queries.fetchQuery(remixQuery(site, draft.parents))
  const { fee = '0', share = 0 } = draft.consent ?? {}
  if (remix.fee !== BigInt(fee) || remix.share !== share) throw new ProblemError(priceChanged)
  return { remix, coCreators }
}

/** Everything that can be known to go wrong, before any money is asked for. */
export async function checkRegistration(
  job: Job,
  run: Run<CheckStep>,
  findCollection: (account: Address, report: ReportProgress) => Promise<Address | undefined>,
): Promise<Checked> {
  const { site, wallet, draft } = job
  const { client, network } = site
  const { contracts } = network
  const { signal } = run

  const offer = await run.step('fields', () => checkFields(job))
  const signer = await run.step('wallet', async () => {
    const found = await requireSigner(site, wallet, draft.account)
    if (offer.coCreators?.some(({ address }) => address === found.account))
      throw new ProblemError(coCreatorIsOwner)
    return found
  })
  const { account } = signer
  await run.step('network', () => requireWallet(signer))

  const collection = await run.step('balance', async (report) => {
    const collection = await findCollection(account, report)
    const { required } = await estimateRegistrationCost(client, { contracts, account, collection, ...offer })
    await requireBalance(signer, required)
    return collection
  })

  async function settle(report: ReportProgress): Promise<Intent> {
    const intent = await writeIntent({ ...job, owner: account }, { signal, report })
    if (!collection) return intent
    const same =
      intent.metadata && (await findDuplicate(client, { contracts, collection, ...intent.metadata }))
    if (same) throw new ProblemError(alreadyRegistered(assetPath(network.id, same)))
    await refuseSameFile(site, { draft, account, collection, sha256: intent.sha256 })
    return intent
  }

  /** If storage has lost the file since, the next run must send it again. */
  async function forgetIfLost(error: unknown): Promise<never> {
    if (toProblem(error).code.startsWith('stored-file-'))
      await draftStore.save(draft, { storedFile: undefined, storedExtras: undefined })
    throw error
  }

  let intent = await run.step('duplicate', settle).catch(forgetIfLost)
  const stored = await storeFiles(toStorageContext(signer, uploader), intent.files, run, {
    storedEarlier: intent.storedEarlier,
    // A provider that gives its own CIDs has only now told them, so only now can a duplicate be ruled out.
    async afterUpload() {
      if (!intent.metadata) intent = await settle(() => {})
      return intent.files
    },
  }).catch(forgetIfLost)
  const { sha256 } = intent
  const [storedFile, ...storedExtras] = intent.packCids
  await draftStore.save(draft, { storedFile, storedExtras })

  return run.step('dry-run', async () => {
    const metadata = pointAt(intent, stored)
    await dryRunRegistration(client, { contracts, account, collection, metadata, ...offer })
    await rememberFiles(site, { sha256, nftMetadataHash: metadata.nftMetadataHash })
    return { account, metadata, offer, sha256 }
  })
}
