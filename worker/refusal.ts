import type { Context } from 'hono'
import { HTTPException } from 'hono/http-exception'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { SettingError } from '#core/settings/read-settings.ts'
import type { ErrorResponse, Refusal } from '#core/site/api.ts'
import { logError } from './log-error.ts'

const statuses: Record<Refusal['code'], ContentfulStatusCode> = {
  'bad-request': 400,
  'sign-in-required': 401,
  'sign-in-invalid': 401,
  'foreign-origin': 403,
  'wallet-blocked': 403,
  'wallet-not-allowed': 403,
  'quota-exceeded': 403,
  'not-found': 404,
  'body-too-large': 413,
  'file-too-large': 413,
  'budget-exhausted': 429,
  'rate-limited': 429,
  internal: 500,
  'provider-refused': 502,
  'chain-unreachable': 503,
  'provider-unreachable': 503,
}

export class RefusalError extends Error {
  override readonly name = 'RefusalError'
  readonly refusal: Refusal

  constructor(refusal: Refusal, message: string) {
    super(message)
    this.refusal = refusal
  }
}

export function handleError(error: Error, c: Context): Response {
  const { refusal, message } = toRefusalError(error)
  if (refusal.code === 'internal') logError(c.env, error)
  if ('retryAfterSeconds' in refusal) c.header('Retry-After', String(refusal.retryAfterSeconds))
  return c.json({ error: { ...refusal, message } } satisfies ErrorResponse, statuses[refusal.code])
}

function toRefusalError(error: Error): RefusalError {
  if (error instanceof RefusalError) return error
  if (error instanceof SettingError) return new RefusalError({ code: 'internal' }, error.message)
  if (error instanceof HTTPException && error.status === 400)
    return new RefusalError({ code: 'bad-request' }, error.message)
  return new RefusalError({ code: 'internal' }, 'The worker failed. Its log has the cause.')
}
