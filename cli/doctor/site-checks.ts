import type { LocalAccount } from 'viem'
import { isSignedIn, signIn } from '#core/account/sign-in.ts'
import { plural } from '#core/base/format.ts'
import type { Site } from '#core/site/site.ts'
import { printable } from '../base/printable.ts'
import { type Connection, connect } from '../client/connect.ts'
import { readConfig } from '../client/read-config.ts'
import { fetchHeaders, isAllowedByCsp } from './browser-rules.ts'
import { CheckError, type CheckResult, failWith } from './checklist.ts'
import { siteFixes } from './fixes.ts'

export async function checkConfig(origin: string, key: LocalAccount): Promise<CheckResult<Connection>> {
  const connection = await readConfig(origin)
    .then((config) => connect(origin, config, key))
    .catch(failWith({ usual: siteFixes.config }))
  const { network, storage, publicGateways: gateways } = connection.site
  const unreachable = findUnreachable(origin, [network.rpcUrl, storage.url, ...gateways])
  if (unreachable) throw new CheckError(unreachable, siteFixes.unreachable)
  const note = `${printable(network.name)}, ${storage.kind} storage, ${plural(gateways.length, 'gateway')}`
  return { note, value: connection }
}

function isLoopback(url: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname)
}

/** Describes a service that the site's visitors cannot reach, even if the operator's own machine can. */
export function findUnreachable(origin: string, urls: string[]): string | undefined {
  for (const service of urls.map((url) => new URL(url).origin)) {
    if (isLoopback(service)) {
      if (!isLoopback(origin)) return `${service} is on each visitor's own machine.`
    } else if (origin.startsWith('https:') && service.startsWith('http:')) {
      return `${service} is http, which browsers block on an https page.`
    }
  }
  return undefined
}

/** `policy` is the page's Content-Security-Policy. */
type Page = { site: Site; policy: string }

export async function checkPage({ site }: Connection): Promise<CheckResult<Page>> {
  const url = `${site.origin}/register`
  const response = await fetchHeaders(url, { headers: { accept: 'text/html' } })
  if (!response) throw new CheckError(`${url} did not answer.`, siteFixes.page)
  const { status, headers } = response
  if (status !== 200) throw new CheckError(`${url} answered ${status}.`, siteFixes.page)
  if (!headers.get('content-type')?.startsWith('text/html'))
    throw new CheckError(`${url} is not a page.`, siteFixes.page)
  return { note: `${url} is served`, value: { site, policy: headers.get('content-security-policy') ?? '' } }
}

/** `visited` has the URLs that uploads and redirects went to, which the configuration does not list. */
export function checkPolicy({ site, policy }: Page, visited: string[]): CheckResult {
  const { origin, network, storage, gateways } = site
  if (!policy) throw new CheckError('The page has no Content-Security-Policy.', siteFixes.noPolicy)
  const files = gateways.map((gateway) => new URL('/ipfs/', gateway).href)
  const needs = {
    'connect-src': [`${origin}/api/config`, network.rpcUrl, storage.url, ...files, ...visited],
    'img-src': files,
    'media-src': files,
  }
  const blocked = Object.entries(needs).flatMap(([directive, urls]) => {
    const hosts = urls
      .filter((url) => !isAllowedByCsp(policy, { origin, directive, url }))
      .map((url) => new URL(url).origin)
    return hosts.length > 0 ? `${directive} blocks ${[...new Set(hosts)].join(', ')}` : []
  })
  if (blocked.length > 0) throw new CheckError(`${blocked.join('; ')}.`, siteFixes.policy)
  const unreachable = findUnreachable(origin, visited)
  if (unreachable) throw new CheckError(unreachable, siteFixes.unreachable)
  return { note: 'admits the RPC, storage and gateways', value: undefined }
}

export async function checkSignIn(connection: Connection): Promise<CheckResult<Connection>> {
  const { site, account } = connection
  await signIn(connection).catch(failWith(siteFixes.signIn))
  if (!(await isSignedIn(site, account).catch(failWith(siteFixes.signIn))))
    throw new CheckError('The site accepted the sign-in, and then forgot it.', siteFixes.cookie)
  return { note: `as ${account}`, value: connection }
}
