import { listChangeSchema } from '#core/site/operator-api.ts'
import { addressSchema } from '#core/site/schemas.ts'
import { CommandError } from '../base/command-error.ts'
import { callOperator } from './call-operator.ts'

const changes = {
  block: {
    method: 'PUT',
    list: 'blocked',
    done: 'is blocked. Grants that it already holds last until they expire.',
    unchanged: 'was already blocked.',
  },
  unblock: {
    method: 'DELETE',
    list: 'blocked',
    done: 'is no longer blocked.',
    unchanged: 'was not blocked.',
  },
  hide: {
    method: 'PUT',
    list: 'hidden',
    done: "is hidden from this site. The chain's record and the stored files remain.",
    unchanged: 'was already hidden.',
  },
  unhide: { method: 'DELETE', list: 'hidden', done: 'is shown again.', unchanged: 'was not hidden.' },
} as const

export type Verb = keyof typeof changes

/** Each list takes an address, or a link to its own kind of page. */
const subjects = {
  blocked: { link: /\/portfolio\/\d+\/(\w+)/, expected: "a wallet's address or a link to its portfolio" },
  hidden: { link: /\/asset\/\d+\/(\w+)/, expected: "an asset's id or a link to its page" },
}

export async function changeList(
  site: string,
  { verb, subject, json }: { verb: Verb; subject: string; json?: boolean },
): Promise<string> {
  const { method, list, done, unchanged } = changes[verb]
  const { link, expected } = subjects[list]
  const address = addressSchema.safeParse(link.exec(subject)?.[1] ?? subject).data
  if (!address) throw new CommandError(`Give ${expected}. An address is 0x and 40 hex digits.`)

  const change = await callOperator(site, { method, path: `${list}/${address}`, schema: listChangeSchema })
  return json ? JSON.stringify(change, null, 2) : `${address} ${change.hasChanged ? done : unchanged}`
}
