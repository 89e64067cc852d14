import type { Problem } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'

export const finalityNotice =
  'A registration is a public, dated claim and a license offer. It is not a copyright registration, and it cannot be undone.'

/** A warning if the record would be public and the files would not. */
export function findStorageWarning({ storage, network }: Site): Problem | undefined {
  if (!storage.local || network.kind === 'sandbox') return undefined
  return {
    code: 'local-store-only',
    what: 'Your files will be held only by the local store on this computer.',
    why: `The record on ${network.name} is public and permanent, but nobody else will be able to open the files that it points to.`,
    how: 'Go on only for a trial, or if you will keep this computer’s data folder and publish it yourself.',
  }
}
