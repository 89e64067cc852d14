import ipaddr from 'ipaddr.js'
import { z } from 'zod'
import { findNetwork, networkSettings } from '#cli/base/find-network.ts'
import { mayHoldKey } from '#cli/base/may-hold-key.ts'
import { parseSettings } from '#core/settings/parse-settings.ts'
import { readSettings, SettingError } from '#core/settings/read-settings.ts'
import wrangler from '../../wrangler.json' with { type: 'json' }

export type SiteSettings = {
  /** Of the Worker and of its database. */
  name: string
  domain?: string
  variables: Record<string, string>
  secrets: Record<string, string>
  warnings: string[]
}

const schema = networkSettings.extend({
  COLOPHON_SITE_NAME: z
    .string()
    .regex(/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/, 'must be up to 63 lowercase letters, digits and hyphens')
    .default(wrangler.name),
  COLOPHON_SITE_DOMAIN: z
    .string()
    .regex(/^([a-z\d-]+\.)+[a-z\d-]+$/, 'must be a host name, such as works.example.org')
    .optional(),
})

/** These are for commands on this machine, and never leave it. */
const localNames = new Set([
  ...Object.keys(schema.shape),
  'COLOPHON_BROWSER',
  'COLOPHON_DATA',
  'COLOPHON_PRIVATE_KEY',
])

/** Any other setting is sent as a secret, so that a new one is safe until someone lists it here. */
const publicNames = new Set([
  'COLOPHON_DAILY_BUDGET',
  'COLOPHON_DEPLOYMENT',
  'COLOPHON_FILE_LIMIT',
  'COLOPHON_GATEWAYS',
  'COLOPHON_GRANT_SECONDS',
  'COLOPHON_FILECOIN',
  'COLOPHON_RATE_LIMIT',
  'COLOPHON_STORAGE',
  'COLOPHON_WALLET_QUOTA',
])

/** Cloudflare's limit on a variable or a secret. */
const settingBytes = 5 * 1024

/** What to publish, if the worker would accept it and the public could use it. */
export async function readSiteSettings(env: NodeJS.ProcessEnv): Promise<SiteSettings> {
  const values = await readSettings(schema, env)
  const network = await findNetwork(values.COLOPHON_NETWORK)
  if (network === 'sandbox' || network.kind === 'sandbox')
    throw new SettingError(
      'COLOPHON_NETWORK must name a public chain, not the sandbox: story-aeneid, story, or the file that `colophon deploy-registry` writes.',
    )
  const rpcUrl = values.COLOPHON_RPC_URL ?? network.rpcUrl
  const rpcName = values.COLOPHON_RPC_URL ? 'COLOPHON_RPC_URL' : "COLOPHON_NETWORK's rpcUrl"

  const settings: Record<string, string> = {}
  for (const [name, value] of Object.entries(env))
    if (value && name.startsWith('COLOPHON_') && !localNames.has(name)) settings[name] = value
  settings.COLOPHON_DEPLOYMENT = JSON.stringify({ ...network, rpcUrl })
  await parseSettings(settings)

  const entries = Object.entries(settings)
  const errors = [
    ...findPrivateUrls({ [rpcName]: rpcUrl, ...settings }),
    ...entries
      .filter(([, value]) => Buffer.byteLength(value) > settingBytes)
      .map(([name]) => `${name} is longer than the 5 KiB that Cloudflare allows a setting.`),
  ]
  if (errors.length > 0) throw new SettingError(errors.join('\n'))

  // Browsers are told of a keyed RPC, but a log need not be.
  const keyed = mayHoldKey(rpcUrl)
  const isPublic = (name: string): boolean =>
    publicNames.has(name) && !(keyed && name === 'COLOPHON_DEPLOYMENT')
  return {
    name: values.COLOPHON_SITE_NAME,
    domain: values.COLOPHON_SITE_DOMAIN,
    variables: Object.fromEntries(entries.filter(([name]) => isPublic(name))),
    secrets: Object.fromEntries(entries.filter(([name]) => !isPublic(name))),
    warnings: keyed
      ? [
          `${rpcName} may hold a key, and every visitor can read it. A private RPC goes in COLOPHON_WORKER_RPC_URL.`,
        ]
      : [],
  }
}

const privateRanges = ['unspecified', 'loopback', 'private', 'linkLocal', 'uniqueLocal']

/** An error message for each setting with a URL that a public https site could not use. No URL is quoted or called. */
function findPrivateUrls(settings: Record<string, string>): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    const urls = value
      .split(/[\s,]+/)
      .filter((word) => /^https?:/i.test(word) && URL.canParse(word))
      .map((word) => new URL(word))
    if (urls.some(isPrivate))
      return `${name} points at this machine or its network, which the public cannot reach.`
    if (urls.some(({ protocol }) => protocol !== 'https:')) return `${name} must be https on a public site.`
    return []
  })
}

function isPrivate({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, '')
  if (ipaddr.isValid(host)) return privateRanges.includes(ipaddr.process(host).range())
  return /(^|\.)(localhost|local)$/.test(host)
}
