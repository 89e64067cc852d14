import { type QueryClient, QueryObserver } from '@tanstack/react-query'
import type { Address, Hash } from 'viem'
import type { Config } from 'wagmi'
import { dryRunRegistration } from '#chain/dry-run-registration.ts'
import { encodeCreateCollection } from '#chain/encode-create-collection.ts'
import { encodeRegistration } from '#chain/encode-registration.ts'
import { estimateRegistrationCost } from '#chain/estimate-registration-cost.ts'
import { findDuplicate } from '#chain/find-duplicate.ts'
import { parseCollectionCreated } from '#chain/parse-collection-created.ts'
import { parseRegistration } from '#chain/parse-registration.ts'
import { shorten } from '#domain/format.ts'
import { assetPath } from '#domain/links.ts'
import { type Problem, ProblemError } from '#domain/problem.ts'
import { findCollection, rememberCollection } from '#flow/collections.ts'
import type { Report, Run } from '#flow/signing/run.ts'
import type { CommonStep } from '#flow/signing/sign-panel.tsx'
import { transact } from '#flow/signing/transact.ts'
import type { Site } from '#flow/site.ts'
import { requireBalance, requireSigner, requireWallet } from '#flow/wallet/signer.ts'
import { readHead } from '#flow/work/accept-file.ts'
import type { Picked } from '#flow/work/draft.tsx'
import { packProgressKey, packQuery, thumbnailQuery } from '#flow/work/queries.ts'
import { type StorageStep, storeFiles } from '#flow/work/store-files.ts'
import { makeBundle } from '#storage/make-bundle.ts'
import type { Pack } from '#storage/pack.ts'
import { packFile } from '#storage/uploader.ts'
import type { Submission } from './steps.ts'

export type RegisterStep = CommonStep | 'duplicate' | StorageStep | 'dry-run' | 'collection' | 'register'

const alreadyRegistered = (href: string): Problem => ({
  code: 'duplicate',
  what: 'You have already registered this work.',
  why: 'A second record of the same file and details would cost money and prove nothing more.',
  how: 'Open the first one, or go back and choose another file.',
  link: { label: 'See the first registration', href },
})

export function nameCollection(creator: string, account: Address): string {
  return `Works by ${creator || shorten(account)}`
}

/** The fingerprint was begun when the file was picked; a large one may still be under way. */
async function awaitPack(queries: QueryClient, file: Picked, report: Report): Promise<Pack> {
  const progress = new QueryObserver<number>(queries, { queryKey: packProgressKey(file), enabled: false })
  const unsubscribe = progress.subscribe(({ data }) => report({ text: 'Reading your file…', fraction: data }))
  return queries.fetchQuery(packQuery(file)).finally(unsubscribe)
}

export async function registerWork(
  { site, wagmi, queries }: { site: Site; wagmi: Config; queries: QueryClient },
  submission: Submission,
  run: Run<RegisterStep>,
): Promise<{ ipId: Address; hash: Hash }> {
  const { client, network } = site
  const { contracts } = network
  const { file, details, terms, createdAt } = submission
  const { signal } = run

  // What was typed is valid by now, or there would be no submission. The file can still have moved.
  await run.step('fields', () => readHead(file.blob))
  const signer = await run.step('wallet', () => requireSigner(site, wagmi))
  const { account } = signer
  await run.step('network', () => requireWallet(signer))

  let collection = await run.step('balance', async () => {
    // If the worker is down, the grant will say so. Until then the estimate includes a new collection.
    const collection = await findCollection(site, account).catch(() => undefined)
    const { required } = await estimateRegistrationCost(client, { contracts, account, collection, terms })
    await requireBalance(signer, required)
    return collection
  })

  const { files, metadata } = await run.step('duplicate', async (report) => {
    const media = { blob: file.blob, type: file.mediaType, pack: await awaitPack(queries, file, report) }
    const thumbnail = await queries.fetchQuery(thumbnailQuery(submission))
    const bundle = await makeBundle({
      details,
      owner: account,
      createdAt,
      media,
      thumbnail,
      packFile: (blob) => packFile(blob, { signal }),
    })
    const earlier = collection && (await findDuplicate(client, { contracts, collection, ...bundle.metadata }))
    if (earlier) throw new ProblemError(alreadyRegistered(assetPath(network.id, earlier)))
    return bundle
  })

  await storeFiles(signer, files, run)

  await run.step('dry-run', async () => {
    collection ??= await findCollection(site, account)
    await dryRunRegistration(client, { contracts, account, collection, metadata, terms })
  })

  const target =
    collection ??
    (await run.step('collection', async (report) => {
      const name = nameCollection(details.creator, account)
      const call = encodeCreateCollection({ contracts, owner: account, name, symbol: 'WORK' })
      return parseCollectionCreated(await transact(signer, { call, signal, report }), { contracts })
    }))
  rememberCollection(site, account, target)

  return run.step('register', async (report) => {
    const call = encodeRegistration({ contracts, collection: target, recipient: account, metadata, terms })
    const receipt = await transact(signer, { call, signal, report })
    const { ipId } = parseRegistration(receipt, { contracts, collection: target })
    return { ipId, hash: receipt.transactionHash }
  })
}
