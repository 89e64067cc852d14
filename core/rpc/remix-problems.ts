import { formatShare } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'

/** `work` is a parent, as it reads in the middle of a sentence. */
type Wording = (work: string) => Omit<Problem, 'code'>

const another = 'Remove it and choose another work, or ask its owner.'
const reviewAgain = 'Go back, read the new terms, and continue if you accept them.'

const wordings = {
  'remix-no-parents': () => ({
    what: 'No work is chosen to remix.',
    why: 'A remix takes its license from the works that it builds on.',
    how: 'Add a work by its link or its id.',
  }),
  'remix-too-many-parents': () => ({
    what: 'A remix can build on at most 16 works.',
    why: 'The registry refuses more.',
    how: 'Remove some of the works.',
  }),
  'remix-duplicate-parent': (work) => ({
    what: `You have already added ${work}.`,
    why: 'A remix can name each work only once.',
    how: 'Remove the repeat.',
  }),
  'remix-not-offered': (work) => ({
    what: `There is no such license on ${work}.`,
    why: 'A remix can only be made under a license that the work offers.',
    how: another,
  }),
  'remix-no-derivatives': (work) => ({
    what: `The license of ${work} does not allow remixes.`,
    why: 'The registry records a remix only where the license permits one.',
    how: another,
  }),
  'remix-not-reciprocal': (work) => ({
    what: `The license of ${work} does not allow remixes of a remix.`,
    why: 'It is a remix itself, and its right to build on the original does not pass on.',
    how: 'Remove it, and remix its original instead.',
  }),
  'remix-needs-approval': (work) => ({
    what: `The owner of ${work} must approve each remix.`,
    why: 'Colophon has no way to ask for that approval.',
    how: another,
  }),
  'remix-gated': (work) => ({
    what: `The license of ${work} comes with an extra check of its own.`,
    why: 'A program that its owner chose decides who may remix it, or at what price, and Colophon cannot tell what it would do.',
    how: another,
  }),
  'remix-custom-license': (work) => ({
    what: `The license of ${work} is of a custom kind.`,
    why: 'Colophon cannot read it, so it cannot show you what you would agree to.',
    how: another,
  }),
  'remix-other-currency': (work) => ({
    what: `The fee for ${work} is in another currency.`,
    why: 'Colophon pays fees only in the network’s own coin.',
    how: another,
  }),
  'remix-terms-disabled': (work) => ({
    what: `The owner of ${work} has withdrawn its license.`,
    why: 'Earlier remixes stand, but no new one can be made under it.',
    how: another,
  }),
  'remix-expired': (work) => ({
    what: `The license of ${work} has expired.`,
    why: 'It was a remix made for a limited time, and nothing new can build on it.',
    how: 'Remove it, and remix its original instead.',
  }),
  'remix-disputed': (work) => ({
    what: `A dispute has been upheld against ${work}.`,
    why: 'The registry allows no remixes of it while that stands.',
    how: 'Remove it and choose another work.',
  }),
  'remix-parents-clash': () => ({
    what: 'The licenses of these works cannot be combined.',
    why: 'A remix inherits the license of every work that it builds on, so they must agree.',
    how: 'Remove one of the works, or choose works that have the same license.',
  }),
  'remix-royalties-too-high': () => ({
    what: 'This remix would owe more than 100% in royalties.',
    why: 'It owes a share to each work that it builds on, and to every work behind those.',
    how: 'Remove a work, or remix one that is closer to the original.',
  }),
  'remix-fee-raised': (work) => ({
    what: `The fee for ${work} has gone up.`,
    why: 'Colophon pays no more than the review showed you. No fee was paid.',
    how: reviewAgain,
  }),
  'remix-share-raised': (work) => ({
    what: `The royalty for ${work} has gone up.`,
    why: 'Your remix would owe more than the review showed you, so it was not registered.',
    how: reviewAgain,
  }),
  'remix-too-large': () => ({
    what: 'This remix is more than the network accepts in one transaction.',
    why: 'Each work that it builds on adds to the transaction, and a commercial one adds the most.',
    how: 'Remove a work or two, and try again.',
  }),
  'remix-refused': () => ({
    what: 'The registry does not accept this remix.',
    why: 'A license does not allow it, or the works cannot be combined.',
    how: 'Go back and choose other works to remix.',
  }),
} satisfies Record<string, Wording>

export type RemixProblemCode = keyof typeof wordings

/** Which of a remix's parents is meant, from 0, and how many it has. */
export type Position = { index: number; count: number }

const ordinals = [
  ...['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'],
  ...['eleventh', 'twelfth', 'thirteenth', 'fourteenth', 'fifteenth', 'sixteenth'],
]

function nameWork(position?: Position): string {
  if (!position) return 'a work that you are remixing'
  return position.count === 1 ? 'the work that you are remixing' : `the ${ordinals[position.index]} work`
}

export function remixProblem(code: RemixProblemCode, position?: Position): Problem {
  return { code, ...wordings[code](nameWork(position)) }
}

/** `difference` completes "they differ in". */
export function clashProblem(one: Position, other: Position, difference: string): Problem {
  const what = `The licenses of ${nameWork(one)} and ${nameWork(other)} differ in ${difference}.`
  return { ...remixProblem('remix-parents-clash'), what }
}

/** With a `position`, that parent alone is too much. */
export function royaltiesProblem(share: number, position?: Position): Problem {
  const remix = position ? `A remix of ${nameWork(position)}` : 'Together, these works make a remix that'
  const what = `${remix} would owe ${formatShare(share)} in royalties, which is more than it could earn.`
  return { ...remixProblem('remix-royalties-too-high'), what }
}
