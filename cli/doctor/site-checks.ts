import type { LocalAccount } from 'viem'
import { plural } from '#core/base/format.ts'
import type { Config, SessionResponse } from '#core/site/api.ts'
import { printable } from '../base/printable.ts'
import { readConfig } from '../client/read-config.ts'
import { type Visit, visitSite } from '../client/visit-site.ts'
import { admits, isLoopback } from './browser-rules.ts'
import { Fault, type Pass, toFault } from './checklist.ts'
import { siteFixes } from './fixes.ts'

export async function checkConfig(origin: string): Promise<Pass<Config>> {
  const config = await readConfig(origin).catch(toFault({ usual: siteFixes.config }))
  const { network, storage, gateways } = config
  const stranded = findStranded(origin, [network.rpcUrl, storage.url, ...gateways])
  if (stranded) throw new Fault(stranded, siteFixes.stranded)
  const note = `${printable(network.name)}, ${storage.kind} storage, ${plural(gateways.length, 'gateway')}`
  return { note, value: config }
}

/** A service that the site's visitors cannot reach, though the operator's own machine may. */
export function findStranded(origin: string, urls: string[]): string | undefined {
  for (const service of urls.map((url) => new URL(url).origin)) {
    if (isLoopback(service)) {
      if (!isLoopback(origin)) return `${service} is on each visitor's own machine.`
    } else if (origin.startsWith('https:') && service.startsWith('http:')) {
      return `${service} is http, which browsers block on an https page.`
    }
  }
  return undefined
}

/** Gives the page's Content-Security-Policy. */
export async function checkPage(origin: string): Promise<Pass<string>> {
  const url = `${origin}/register`
  const init = { headers: { accept: 'text/html' }, signal: AbortSignal.timeout(15_000) }
  const response = await fetch(url, { ...init, redirect: 'manual' }).catch((cause) => {
    throw new Fault(`${url} did not answer.`, siteFixes.page, { cause })
  })
  await response.body?.cancel()
  const { status, headers } = response
  if (status !== 200) throw new Fault(`${url} answered ${status}.`, siteFixes.page)
  if (!headers.get('content-type')?.startsWith('text/html'))
    throw new Fault(`${url} is not a page.`, siteFixes.page)
  return { note: `${url} is served`, value: headers.get('content-security-policy') ?? '' }
}

/** `visited` is where uploads and redirects were seen to go, which the configuration does not say. */
export function checkPolicy(
  origin: string,
  { policy, config, visited }: { policy: string; config: Config; visited: string[] },
): Pass {
  if (!policy) throw new Fault('The page has no Content-Security-Policy.', siteFixes.noPolicy)
  const files = config.gateways.map((gateway) => new URL('/ipfs/', gateway).href)
  const needs = {
    'connect-src': [`${origin}/api/config`, config.network.rpcUrl, config.storage.url, ...files, ...visited],
    'img-src': files,
    'media-src': files,
  }
  const blocked = Object.entries(needs).flatMap(([directive, urls]) => {
    const hosts = urls
      .filter((url) => !admits(policy, { origin, directive, url }))
      .map((url) => new URL(url).origin)
    return hosts.length > 0 ? `${directive} blocks ${[...new Set(hosts)].join(', ')}` : []
  })
  if (blocked.length > 0) throw new Fault(`${blocked.join('; ')}.`, siteFixes.policy)
  const stranded = findStranded(origin, visited)
  if (stranded) throw new Fault(stranded, siteFixes.stranded)
  return { note: 'admits the RPC, storage and gateways', value: undefined }
}

export async function checkSignIn(origin: string, account: LocalAccount): Promise<Pass<Visit>> {
  const visit = await visitSite(origin, account).catch(toFault(siteFixes.signIn))
  const answer = await visit.callApi<SessionResponse>('/api/session').catch(toFault(siteFixes.signIn))
  if (answer?.session?.address !== account.address)
    throw new Fault('The site accepted the sign-in, and then forgot it.', siteFixes.cookie)
  return { note: `as ${account.address}`, value: visit }
}
