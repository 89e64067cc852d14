import { readFileSync } from 'node:fs'
import { getAddress, isAddress } from 'viem'
import type { Terms } from '#core/license/terms.ts'
import type { Contracts } from '#core/rpc/network.ts'

/** What Story's own contracts did, measured on a local chain. */
export const vectors: typeof import('./story-vectors.json') = JSON.parse(
  readFileSync(new URL('./story-vectors.json', import.meta.url), 'utf8'),
)

const amounts = ['defaultMintingFee', 'expiration', 'commercialRevCeiling', 'derivativeRevCeiling']

/** Terms from the vectors, with a deployment's own policy and currency in place of Story's. */
export function toLocalTerms(measured: Record<string, unknown>, contracts: Contracts): Terms {
  const story = vectors.addresses[1315]
  const local = { [story.RoyaltyPolicyLAP]: contracts.RoyaltyPolicyLAP, [story.WIP]: contracts.WIP }
  const convert = (field: string, value: unknown) => {
    if (amounts.includes(field)) return BigInt(value as string)
    return typeof value === 'string' && isAddress(value) ? getAddress(local[value] ?? value) : value
  }
  return Object.fromEntries(
    Object.entries(measured).map(([field, value]) => [field, convert(field, value)]),
  ) as Terms
}

export function operation(name: string) {
  const found = vectors.operations.find((operation) => operation.name === name)
  if (!found) throw new Error(`The vectors have no operation named "${name}".`)
  return found
}

/** Cases that Story accepts or refuses because of a policy or a hook that this registry does not have. */
export const needsUnsupportedModule = ({
  change,
  note,
}: {
  change: { royaltyPolicy?: string }
  note?: string
}) => change.royaltyPolicy === vectors.addresses[1315].RoyaltyPolicyLRP || note !== undefined
