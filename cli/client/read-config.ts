import { z } from 'zod'
import { readBody } from '#core/base/read-body.ts'
import { networkSchema } from '#core/settings/network.ts'
import type { Config } from '#core/site/api.ts'
import { urlSchema } from '#core/site/schemas.ts'
import { providerKinds } from '#core/storage/capabilities.ts'
import { parseDocument } from '#core/work/metadata/read-metadata.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { printable } from '../base/printable.ts'

const configSchema = z.looseObject({
  network: networkSchema,
  gateways: z.array(urlSchema).min(1).max(32),
  storage: z.looseObject({ kind: z.enum(providerKinds), url: urlSchema.optional() }),
  limits: z.looseObject({}),
})
const refusalSchema = z.object({ error: z.object({ message: z.string() }) })

/** The origin of a URL that the user typed as `name`. */
export function toOrigin(url: string, name: string): string {
  if (urlSchema.safeParse(url).success) return new URL(url).origin
  throw new CommandError(`${name} must be an http or https URL, such as https://works.example.`)
}

/** A site's settings. The site may be anyone's, so they are parsed. */
export async function readConfig(origin: string): Promise<Config> {
  const url = `${origin}/api/config`
  const unreachable = (cause: unknown): never => {
    throw new ServiceError(`${url} did not answer.`, { cause })
  }
  const signal = AbortSignal.timeout(15_000)
  const response = await fetch(url, { redirect: 'manual', signal }).catch(unreachable)
  const bytes = await readBody(response, 256 * 1024).catch(unreachable)
  const body = bytes && parseDocument(bytes)

  const location = response.headers.get('location')
  if (location) throw new ServiceError(`${url} redirects to ${printable(location)}.`)
  if (!response.ok) {
    // A worker with a bad setting names it here.
    const message = refusalSchema.safeParse(body).data?.error.message.replaceAll('\n', ' ')
    throw new ServiceError(
      `${url} answered ${response.status}${message ? `: ${printable(message, 600)}` : '.'}`,
    )
  }
  const { data, error } = configSchema.safeParse(body)
  if (data) return data as Config
  const field = error.issues[0]?.path.join('.')
  throw new ServiceError(
    `${url} is not the configuration of a Colophon site${field ? `: see ${field}` : ''}.`,
  )
}
