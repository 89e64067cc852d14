import { addressSchema } from '#core/site/schemas.ts'
import { CommandError } from '../base/command-error.ts'
import { changeSchema } from './answers.ts'
import { callOperator } from './call-operator.ts'

const changes = {
  block: {
    method: 'PUT',
    list: 'blocked',
    done: 'is blocked. Grants that it already holds last until they expire.',
    needless: 'was already blocked.',
  },
  unblock: { method: 'DELETE', list: 'blocked', done: 'is no longer blocked.', needless: 'was not blocked.' },
  hide: {
    method: 'PUT',
    list: 'hidden',
    done: "is hidden from this site. The chain's record and the stored files remain.",
    needless: 'was already hidden.',
  },
  unhide: { method: 'DELETE', list: 'hidden', done: 'is shown again.', needless: 'was not hidden.' },
} as const

export type Verb = keyof typeof changes

/** The page whose link may stand for an address: a portfolio's is no asset, and an asset's is no wallet. */
const subjects = {
  blocked: { link: /\/portfolio\/\d+\/(\w+)/, expected: "a wallet's address or a link to its portfolio" },
  hidden: { link: /\/asset\/\d+\/(\w+)/, expected: "an asset's id or a link to its page" },
}

export async function changeList(
  site: string,
  { verb, subject, json }: { verb: Verb; subject: string; json?: boolean },
): Promise<string> {
  const { method, list, done, needless } = changes[verb]
  const { link, expected } = subjects[list]
  const address = addressSchema.safeParse(link.exec(subject)?.[1] ?? subject).data
  if (!address) throw new CommandError(`Give ${expected}. An address is 0x and 40 hex digits.`)

  const change = await callOperator(site, { method, path: `${list}/${address}`, answer: changeSchema })
  return json ? JSON.stringify(change, null, 2) : `${address} ${change.hasChanged ? done : needless}`
}
