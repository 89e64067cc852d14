import { type Address, zeroAddress } from 'viem'
import { parseDecimal } from '#core/base/amounts.ts'
import { formatShare } from '#core/base/format.ts'
import type { Problem, Result } from '#core/base/problem.ts'
import { detailLimits, tidyLine, tooLong } from '#core/base/text.ts'
import { wholeShare } from '#core/license/parse-royalty.ts'
import { parseAddress } from '#core/site/links.ts'

export type CoCreatorInput = { name: string; address: string; share: string }

/** `share` is percent times 1,000,000, which is also their number of royalty tokens. */
export type CoCreator = { name: string; address: Address; share: number }

export const maxCoCreators = 19

const addressFaults = {
  malformed: [
    'That is not a wallet’s address.',
    'An address is 0x and 40 more characters. Copy it from their wallet.',
  ],
  checksum: [
    'This address has a typo.',
    'Its capital letters do not match its checksum. Copy it again from their wallet.',
  ],
  unowned: ['Nobody holds this address.', 'Use the address of their own wallet.'],
  repeated: ['This address is listed already.', 'List each wallet once, with its whole share.'],
} as const

function refuseAddress(fault: keyof typeof addressFaults): Problem {
  const [what, how] = addressFaults[fault]
  return {
    code: 'co-creator-address',
    what,
    why: 'A share that goes to the wrong address is lost for good.',
    how,
  }
}

const refuseShare = (what: string): Problem => ({
  code: 'co-creator-share',
  what,
  why: 'All the shares, with yours, must come to 100%.',
  how: 'Type a number such as 25 or 33.33, and leave some for yourself.',
})

export const coCreatorIsOwner: Problem = {
  code: 'co-creator-is-you',
  what: 'This wallet is also listed as a co-creator.',
  why: 'The wallet that signs already gets what the others’ shares leave.',
  how: 'Go back to Describe and remove its row, or connect your own wallet.',
}

function readAddress(text: string, taken: Address[], registry: Address[]): Result<Address> {
  const value = parseAddress(text)
  if (!value)
    return { problem: refuseAddress(/^0x[0-9a-f]{40}$/i.test(text.trim()) ? 'checksum' : 'malformed') }
  if (value === zeroAddress || registry.includes(value)) return { problem: refuseAddress('unowned') }
  return taken.includes(value) ? { problem: refuseAddress('repeated') } : { value }
}

function readShare(text: string, given: number): Result<number> {
  const hundredths = parseDecimal(text.replace(/[%％]\s*$/, ''), 2)
  if (typeof hundredths === 'string' || hundredths === 0n)
    return { problem: refuseShare('The share must be a number above 0, with at most two decimals.') }
  if (hundredths >= 100_00n) return { problem: refuseShare('This share leaves nothing for you.') }
  const value = Number(hundredths * 10_000n)
  return given + value < wholeShare
    ? { value }
    : { problem: refuseShare(`With this one, your co-creators have ${formatShare(given + value)}.`) }
}

/** `rest` is what the valid shares leave for the creator. `registry` is the contracts, which can hold no share. */
export function parseCoCreators(
  inputs: CoCreatorInput[],
  registry: Address[],
): { value?: CoCreator[]; rest: number; problems: Partial<Record<keyof CoCreatorInput, Problem>>[] } {
  const value: CoCreator[] = []
  const taken: Address[] = []
  let given = 0
  const problems = inputs.map((input) => {
    const name = tidyLine(input.name)
    const address = readAddress(input.address, taken, registry)
    const share = readShare(input.share, given)
    const long = tooLong('The name', name, detailLimits.creatorLength)
    if (address.value) taken.push(address.value)
    given += share.value ?? 0
    if (address.value && share.value && !long)
      value.push({ name, address: address.value, share: share.value })
    return { name: long, address: address.problem, share: share.problem }
  })
  return { value: value.length === inputs.length ? value : undefined, rest: wholeShare - given, problems }
}

/** Everyone who made the work, the owner first and with what the others leave. */
export function listShares(owner: Omit<CoCreator, 'share'>, coCreators: CoCreator[] = []): CoCreator[] {
  return [
    { ...owner, share: coCreators.reduce((rest, { share }) => rest - share, wholeShare) },
    ...coCreators,
  ]
}
