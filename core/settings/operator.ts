import { z } from 'zod'
import { urlSchema } from '#core/site/schemas.ts'
import { readSettings, SettingError } from './read-settings.ts'

export type Webhook = { url: string; secret: string }

/** All secret, and all optional. */
export type OperatorSettings = { token?: string; webhook?: Webhook; rpcUrl?: string }

/** Randomness cannot be checked, but a short secret or a repeated word can be. */
export const strongSecret = z
  .string()
  .trim()
  .refine(
    (text) => /^[!-~]{32,512}$/.test(text) && new Set(text).size >= 10 && !/^(.+)\1+$/.test(text),
    'is too weak: it must be 32 to 512 random ASCII characters with no space, as `openssl rand -hex 32` prints',
  )

/** Whether a request to this URL is encrypted, or stays on this machine. */
export function isConfidential({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || ['localhost', '127.0.0.1', '[::1]'].includes(hostname)
}

const schema = z.object({
  COLOPHON_OPERATOR_TOKEN: strongSecret.optional(),
  COLOPHON_WEBHOOK_URL: urlSchema
    .refine((url) => !URL.canParse(url) || isConfidential(new URL(url)), 'must be https, or on this machine')
    .optional(),
  COLOPHON_WEBHOOK_SECRET: strongSecret.optional(),
  COLOPHON_WORKER_RPC_URL: urlSchema.optional(),
})

export const operatorSettingNames = Object.keys(schema.shape)

export async function readOperatorSettings(env: object): Promise<OperatorSettings> {
  const values = await readSettings(schema, env)
  const { COLOPHON_WEBHOOK_URL: url, COLOPHON_WEBHOOK_SECRET: secret } = values
  if (url && !secret)
    throw new SettingError('COLOPHON_WEBHOOK_SECRET is missing, and COLOPHON_WEBHOOK_URL needs it.')
  return {
    token: values.COLOPHON_OPERATOR_TOKEN,
    webhook: url && secret ? { url, secret } : undefined,
    rpcUrl: values.COLOPHON_WORKER_RPC_URL,
  }
}
