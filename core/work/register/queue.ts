import type { Address } from 'viem'
import type { ProblemError } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'
import type { Uploader } from '#core/storage/uploader.ts'
import type { Wallet } from '#core/transactions/signer.ts'
import type { OwnCollection } from '#core/work/collection/open-collection.ts'
import type { Licensing } from './encode-registration.ts'
import { findRegisteredFiles } from './file-hints.ts'
import type { Registration, RegistrationRequest } from './find-registrations.ts'
import type { NewWork, StoredWork } from './new-work.ts'
import { AlreadyRegisteredError } from './problems.ts'

export type RegisterContext = { site: Site; wallet: Wallet; uploader: Uploader }

/** Each callback is awaited, so a caller can save its progress before the run goes on. */
export type RegisterParameters = {
  works: NewWork[]
  /** The account that began the run. Another is refused. */
  account?: Address
  /** Names the collection, if one is created. By default the first work's creator does. */
  creator?: string
  /** Those of earlier runs that may still be mined. */
  requests?: RegistrationRequest[]
  /** Stops after the checks. Nothing is uploaded and no transaction is sent. */
  dryRun?: boolean | { ignoreBalance: true }
  /**
   * Makes the run a batch: a work that fails by itself is passed here, and the others go on. Without it, every work is
   * checked before the first byte is uploaded, and any failure ends the run.
   */
  onSkipped?(work: NewWork, error: ProblemError): Promise<void>
  /** In a batch, after sign-in, with the works that remain. It may reject. */
  beforeUpload?(works: NewWork[], account: Address): Promise<void>
  onStored?(stored: Map<NewWork, StoredWork>, account: Address): Promise<void>
  /** Before the wallet is asked. */
  onRequest?(requests: Required<RegistrationRequest>[]): Promise<void>
  onRegistered?(registrations: Registration[]): Promise<void>
}

/** The state of one run, shared by its checks and its transactions. */
export type Queue = RegisterContext &
  RegisterParameters & {
    collection: OwnCollection
    /** The works that are neither registered nor skipped, in order, with what is known of each so far. */
    pending: Map<NewWork, { licensing?: Licensing; stored?: StoredWork }>
  }

/** Takes a work out of a batch, or ends any other run. */
export async function skipWork(
  { pending, onSkipped }: Queue,
  work: NewWork,
  error: ProblemError,
): Promise<void> {
  if (!onSkipped) throw error
  pending.delete(work)
  await onSkipped(work, error)
}

/** Skips each work whose file the account has registered before, unless the creator has chosen to repeat it. */
export async function skipSameFiles(queue: Queue, account: Address, works: NewWork[]): Promise<void> {
  const { site } = queue
  const collection = queue.collection.get(account)
  if (!collection) return
  const hashed = await Promise.all(works.map(async (work) => ({ work, sha256: await work.getSha256() })))
  const wanted = hashed.filter(({ work, sha256 }) => work.repeatOf !== sha256)
  const found = await findRegisteredFiles(site, {
    account,
    collection,
    sha256s: wanted.map(({ sha256 }) => sha256),
  })
  for (const { work, sha256 } of wanted) {
    const ipId = found.get(sha256)
    if (ipId)
      await skipWork(queue, work, new AlreadyRegisteredError('same-file', { chainId: site.network.id, ipId }))
  }
}
