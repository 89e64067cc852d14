import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { priceChanged } from '#core/work/register/problems.ts'

const obstacles = {
  withdrawn: 'The work does not offer these terms, or its owner has switched them off.',
  expired: 'The work is a remix whose own license has run out.',
  empty: 'These terms allow nothing that needs a license.',
  'not-reciprocal': 'The work is a remix, and its own license may not be passed on.',
  'over-whole': 'Its royalty, with what the work owes the works it descends from, comes to over 100%.',
  gated: 'A contract chosen by the owner decides who may have one, and at what price.',
  currency: 'Its price is in another currency than WIP.',
  disputed: 'The work has been disputed on the registry.',
}

export type Obstacle = keyof typeof obstacles

export const notForSale = (obstacle: Obstacle): Problem => ({
  code: 'license-unavailable',
  what: 'This license cannot be had here.',
  why: obstacles[obstacle],
  how: 'Ask the owner about using the work.',
})

export const noVault = (href: string | undefined): Problem => ({
  code: 'payment-no-vault',
  what: 'This work cannot receive payments yet.',
  why: 'The registry opens a work’s vault with its first commercial license or remix, and until then refuses any payment.',
  link: href ? { label: 'Get a license', href } : undefined,
  how: href
    ? 'Get a license first, or come back when someone has.'
    : 'It offers no commercial license, so ask its owner for another way to pay.',
})

export const notPayable = (obstacle: Obstacle): Problem => ({
  code: 'payment-refused',
  what: 'This work can no longer receive payments.',
  // The registry refuses a payment for only these two reasons.
  why: obstacles[obstacle === 'expired' ? obstacle : 'disputed'],
  how: 'Ask its owner for another way to pay.',
})

export const notYours = (account: Address): Problem => ({
  code: 'earnings-not-yours',
  what: 'These earnings belong to another wallet.',
  why: `Only ${shorten(account)} can claim them.`,
  how: 'Switch to that account, then try again.',
})

export const earningsUnread: Problem = {
  code: 'earnings-unreadable',
  what: 'What a work has earned could not be read.',
  why: 'Colophon asks your wallet only for what it has checked.',
  how: 'Try again. What has been claimed so far is yours.',
}

const byRemixRule: Record<string, Obstacle> = {
  'remix-terms-disabled': 'withdrawn',
  'remix-not-offered': 'withdrawn',
  'remix-expired': 'expired',
  'remix-royalties-too-high': 'over-whole',
  'remix-disputed': 'disputed',
}

/** The registry refuses a purchase with the same errors as a remix. This rewords them. */
export function rewordRefusal(problem: Problem, explain: (obstacle: Obstacle) => Problem): Problem {
  if (problem.code === 'remix-fee-raised' || problem.code === 'remix-share-raised') return priceChanged
  const obstacle = byRemixRule[problem.code]
  return obstacle ? explain(obstacle) : problem
}
