import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import { assetPath } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import { maxParents } from '#core/work/remix/remix.ts'

const alreadyRegistered = (href: string): Problem => ({
  code: 'duplicate',
  what: 'You have already registered this work.',
  why: 'A second record of the same file and details would cost money and prove nothing more.',
  how: 'Open the first one, or go back and choose another file.',
  link: { label: 'See the first registration', href },
})

const sameFile = (href: string): Problem => ({
  code: 'same-file',
  what: 'You have registered this file before, with other details.',
  why: 'The first record stays, with its earlier date and its license. A second costs another fee.',
  how: 'Look at the first one before you decide.',
  link: { label: 'See the first registration', href },
})

export const parentMissing = (ipId: Address): Problem => ({
  code: 'parent-not-found',
  what: `No work is registered as ${shorten(ipId)}.`,
  why: 'A remix can only build on works that are registered on this network.',
  how: 'Remove it, and paste the link from the work’s own page.',
})

export const tooManyParents: Problem = {
  code: 'parents-full',
  what: `This remix already builds on ${maxParents} works.`,
  why: 'That is the most that the registry accepts.',
  how: 'Remove one to add another.',
}

export const undone: Problem = {
  code: 'tx-undone',
  what: 'The network has undone your registration.',
  why: 'It replaced its latest blocks, which happens rarely. Your files and details are safe.',
  how: 'It is usually recorded again by itself. If not, Colophon will offer to send it again.',
}

/** The wallet has registered this work before, or with `same-file`, its file under other details. */
export class AlreadyRegisteredError extends ProblemError {
  readonly ipId: Address

  constructor(code: 'duplicate' | 'same-file', { chainId, ipId }: { chainId: number; ipId: Address }) {
    super((code === 'duplicate' ? alreadyRegistered : sameFile)(assetPath(chainId, ipId)))
    this.ipId = ipId
  }
}

export const priceChanged: Problem = {
  code: 'price-changed',
  what: 'The fee or the royalty is not what the review showed.',
  why: 'An owner has changed their terms, and Colophon pays only what you agreed to.',
  how: 'Read the new figures on this page, and try again if you accept them.',
}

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
