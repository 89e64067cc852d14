import { parseUrl } from '#core/base/parse-url.ts'
import type { Problem, Result } from '#core/base/problem.ts'

/** The RPC and the gateways that a user has chosen for their own browser. */
export type OwnEndpoints = { rpcUrl?: string; gateways: string[] }

const maxGateways = 5
const maxUrlLength = 1000

export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '127.0.0.1'
}

// No problem quotes the address, which may hold a key.
const problems = {
  malformed: {
    code: 'endpoint-malformed',
    what: 'That is not a web address.',
    why: 'Colophon needs the whole address that your provider gave you.',
    how: 'Paste it again, beginning with https://.',
  },
  insecure: {
    code: 'endpoint-insecure',
    what: 'That address is not secure.',
    why: 'Over plain http, anyone on the way could change what you are shown.',
    how: 'Use its https:// address. For a node on this computer, use http://127.0.0.1 or http://localhost.',
  },
  password: {
    code: 'gateway-has-password',
    what: 'A gateway’s address cannot hold a name and password.',
    why: 'Browsers refuse to load pictures from such an address.',
    how: 'Use the form of the address that has its key after a question mark, or none.',
  },
  tooMany: {
    code: 'too-many-gateways',
    what: `That is more than ${maxGateways} gateways.`,
    why: 'A missing file is asked of each in turn, so every one adds to the wait.',
    how: `Keep the ${maxGateways} that you trust most.`,
  },
} satisfies Record<string, Problem>

function parseEndpoint(text: string): Result<URL> {
  const url = text.length <= maxUrlLength && /^https?:\/\/\S+$/i.test(text) ? parseUrl(text) : undefined
  if (!url) return { problem: problems.malformed }
  if (url.protocol === 'http:' && !isLoopback(url)) return { problem: problems.insecure }
  url.hash = ''
  return { value: url }
}

/** Blank means the site's own. */
export function parseRpcUrl(text: string): Result<string | undefined> {
  if (text.trim() === '') return { value: undefined }
  const { value, problem } = parseEndpoint(text.trim())
  return problem ? { problem } : { value: value.href }
}

/** Addresses between spaces, commas or lines. The `/ipfs/…` that people paste along with one is removed. */
export function parseGateways(text: string): Result<string[]> {
  const gateways = new Set<string>()
  for (const item of text.split(/[\s,]+/).filter(Boolean)) {
    const { value: url, problem } = parseEndpoint(item)
    if (problem) return { problem }
    if (url.username || url.password) return { problem: problems.password }
    gateways.add(url.origin + url.pathname.replace(/\/ipfs(\/.*)?$|\/+$/, '') + url.search)
  }
  return gateways.size > maxGateways ? { problem: problems.tooMany } : { value: [...gateways] }
}

/** Keeps enough to identify the provider. A key may be anywhere else: in the path, query, user name or subdomain. */
export function redactUrl(text: string): string {
  const url = new URL(text)
  if (isLoopback(url)) return url.origin
  const labels = url.hostname.replace(/\.$/, '').split('.')
  if (labels.length < 2 || /^[\d.]+$|^\[/.test(url.hostname)) return `${url.protocol}//(hidden)`
  return `${url.protocol}//${labels.length > 2 ? '*.' : ''}${labels.slice(-2).join('.')}`
}
