import { listChangeSchema } from '#core/site/operator-api.ts'
import { addressSchema } from '#core/site/schemas.ts'
import { CommandError } from '../base/command-error.ts'
import { callOperator } from './call-operator.ts'

/** What to print after the address when the list has changed, and when it has not. */
const messages = {
  block: ['is blocked. Grants that it already holds last until they expire.', 'was already blocked.'],
  unblock: ['is no longer blocked.', 'was not blocked.'],
  hide: ["is hidden from this site. The chain's record and the stored files remain.", 'was already hidden.'],
  unhide: ['is shown again.', 'was not hidden.'],
} as const

export type Verb = keyof typeof messages

/** Each list takes an address, or a link to its own kind of page. */
const subjects = {
  blocked: { link: /\/portfolio\/\d+\/(\w+)/, expected: "a wallet's address or a link to its portfolio" },
  hidden: { link: /\/asset\/\d+\/(\w+)/, expected: "an asset's id or a link to its page" },
}

export async function changeList(
  site: string,
  { verb, subject, json }: { verb: Verb; subject: string; json?: boolean },
): Promise<string> {
  const list = verb === 'block' || verb === 'unblock' ? 'blocked' : 'hidden'
  const method = verb === 'block' || verb === 'hide' ? 'PUT' : 'DELETE'
  const [done, unchanged] = messages[verb]
  const { link, expected } = subjects[list]
  const address = addressSchema.safeParse(link.exec(subject)?.[1] ?? subject).data
  if (!address) throw new CommandError(`Give ${expected}. An address is 0x and 40 hex digits.`)

  const change = await callOperator(site, { method, path: `${list}/${address}`, schema: listChangeSchema })
  return json ? JSON.stringify(change, null, 2) : `${address} ${change.hasChanged ? done : unchanged}`
}
