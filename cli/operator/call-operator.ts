import { z } from 'zod'
import { isConfidential, strongSecret } from '#core/settings/operator.ts'
import { readSettings } from '#core/settings/read-settings.ts'
import { urlSchema } from '#core/site/schemas.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'

type OperatorRequest<Body> = {
  method?: 'PUT' | 'DELETE'
  path: string
  query?: Record<string, string | undefined>
  schema: z.ZodType<Body>
}

const timeLimitMs = 30_000

const settingsSchema = z.object({ COLOPHON_OPERATOR_TOKEN: strongSecret })
const refusalSchema = z.object({ error: z.object({ code: z.string(), message: z.string().max(2000) }) })

function toOrigin(site: string): string {
  if (!urlSchema.safeParse(site).success)
    throw new CommandError("Give the site's URL, such as https://colophon.example.")
  const url = new URL(site)
  if (!isConfidential(url))
    throw new CommandError(`The token would travel in the clear. Use https://${url.host}.`)
  return url.origin
}

export async function callOperator<Body>(site: string, request: OperatorRequest<Body>): Promise<Body> {
  const origin = toOrigin(site)
  const { COLOPHON_OPERATOR_TOKEN: token } = await readSettings(settingsSchema, process.env)
  const url = new URL(`/api/operator/${request.path}`, origin)
  for (const [name, value] of Object.entries(request.query ?? {}))
    if (value !== undefined) url.searchParams.set(name, value)

  const response = await fetch(url, {
    method: request.method,
    headers: { Authorization: `Bearer ${token}` },
    // The token is for this origin alone.
    redirect: 'manual',
    signal: AbortSignal.timeout(timeLimitMs),
  }).catch(() => {
    throw new ServiceError(`${origin} did not answer. Check the URL, and that the site is up.`)
  })
  const body = await response.json().catch(() => undefined)
  const parsed = request.schema.safeParse(body)
  if (response.ok && parsed.success) return parsed.data
  throw toError(origin, response.status, body)
}

function toError(origin: string, status: number, body: unknown): Error {
  if (status >= 300 && status < 400)
    return new CommandError(`${origin} redirects elsewhere. Give the URL at which the site is served.`)
  const refusal = refusalSchema.safeParse(body).data?.error
  if (!refusal) return new ServiceError(`${origin} answered ${status}, and not as a Colophon site does.`)

  const message = refusal.message.replace(/[^\P{Cc}\n]/gu, ' ')
  switch (refusal.code) {
    case 'not-found':
      return new CommandError(`The operator's API is off at ${origin}. Set COLOPHON_OPERATOR_TOKEN there.`)
    case 'sign-in-required':
      return new CommandError(`COLOPHON_OPERATOR_TOKEN is not the token of ${origin}.`)
    case 'bad-request':
      return new CommandError(message)
    default:
      return new ServiceError(`${origin} failed: ${message}`)
  }
}
