import type { z } from 'zod'

/** Names each bad setting, and never its value, which may be a secret. */
export class SettingError extends Error {
  override readonly name = 'SettingError'
}

/** Parses an environment, in which an empty setting counts as unset. */
export async function readSettings<Value>(schema: z.ZodType<Value>, env: object): Promise<Value> {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value !== ''))
  const result = await schema.safeParseAsync(given, { error: describeIssue })
  if (result.success) return result.data
  const messages = result.error.issues.map(({ path, message }) => `${path.join('.')} ${message}.`)
  throw new SettingError(messages.join('\n'))
}

/** Waits for both, so that one error names all the bad settings. */
export async function readBoth<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  const results = await Promise.allSettled([first, second])
  const messages = results.flatMap((result) =>
    result.status === 'rejected' && result.reason instanceof SettingError ? [result.reason.message] : [],
  )
  if (messages.length > 0) throw new SettingError(messages.join('\n'))
  return Promise.all([first, second])
}

function describeIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing'
  if (issue.code === 'invalid_type') return `must be of type ${issue.expected}`
  if (issue.code === 'invalid_value') return `must be one of: ${issue.values.join(', ')}`
  return 'is not valid'
}
