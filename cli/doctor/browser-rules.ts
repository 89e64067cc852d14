import { printable } from '../base/printable.ts'

/** A request as a page's script makes it. */
export type PageRequest = { url: string; method: string; headers: Record<string, string> }

const timeLimitMs = 15_000
const maxRedirects = 5

const plainMethods = ['GET', 'HEAD', 'POST']
const plainTypes = /^(text\/plain|multipart\/form-data|application\/x-www-form-urlencoded)(;|$)/i
/** Those that need no leave, and those that the browser sets itself. */
const plainHeaders = ['accept', 'accept-language', 'content-language', 'content-length', 'host', 'origin']

const toHost = (url: string): string => new URL(url).origin

function listOf(headers: Headers, name: string): string[] {
  return (headers.get(name) ?? '').split(',').map((item) => item.trim())
}

/** Colophon sends no credentials to another origin, so `*` always serves. */
function findUnlisted(headers: Headers, name: string, wanted: string[]): string | undefined {
  const listed = listOf(headers, name).map((item) => item.toLowerCase())
  const isListed = (item: string): boolean =>
    listed.includes(item) || (listed.includes('*') && item !== 'authorization')
  return wanted.filter((item) => !isListed(item.toLowerCase())).join(', ') || undefined
}

/** Why a page at `origin` could not read this answer, or its `exposed` headers. Undefined if it could. */
export function judgeAnswer(
  origin: string,
  { url, headers, exposed = [] }: { url: string; headers: Headers; exposed?: string[] },
): string | undefined {
  const host = toHost(url)
  if (host === origin) return undefined
  const allowed = headers.get('access-control-allow-origin')
  if (allowed === null) return `${host} sends no Access-Control-Allow-Origin.`
  if (allowed !== '*' && allowed !== origin) return `${host} allows ${printable(allowed)}, and not ${origin}.`
  const hidden = findUnlisted(headers, 'access-control-expose-headers', exposed)
  return hidden && `${host} does not expose the header ${hidden}.`
}

/** Sends the preflight that a browser would, and says why the request would then be blocked, if it would. */
export async function judgePreflight(
  origin: string,
  { url, method, headers }: PageRequest,
): Promise<string | undefined> {
  const host = toHost(url)
  if (host === origin) return undefined
  const names = [...new Headers(headers)]
    .filter(([name, value]) =>
      name === 'content-type' ? !plainTypes.test(value) : !plainHeaders.includes(name),
    )
    .map(([name]) => name)
  const asking = {
    origin,
    'access-control-request-method': method,
    ...(names.length > 0 && { 'access-control-request-headers': names.join(',') }),
  }
  const response = await ask(url, { method: 'OPTIONS', headers: asking })
  if (!response) return `${host} did not answer a preflight.`
  if (!response.ok) return `${host} answered a preflight with ${response.status}.`

  const refusal = judgeAnswer(origin, { url, headers: response.headers })
  if (refusal) return refusal
  // Methods, unlike headers, are compared by case.
  const methods = [...plainMethods, ...listOf(response.headers, 'access-control-allow-methods')]
  if (!methods.includes(method) && !methods.includes('*'))
    return `${host} does not allow the method ${method}.`
  const refused = findUnlisted(response.headers, 'access-control-allow-headers', names)
  return refused && `${host} does not allow the header ${refused}.`
}

/** Makes a request, and judges each answer on its way through redirects. `urls` is that way. */
export async function judgeRequest(
  origin: string,
  { url: first, exposed, ...init }: PageRequest & { body?: string; exposed?: string[] },
): Promise<{ refusal?: string; urls: string[] }> {
  const urls = [first]
  let sender = origin
  for (let url = first; urls.length <= maxRedirects; urls.push(url)) {
    const response = await ask(url, { ...init, headers: { ...init.headers, origin: sender } })
    if (!response) return { refusal: `${toHost(url)} did not answer.`, urls }
    const { status, headers } = response
    if (status >= 400) return { refusal: `${toHost(url)} answers a page at ${origin} with ${status}.`, urls }
    const refusal = judgeAnswer(sender, { url, headers, exposed })
    const location = status >= 300 && headers.get('location')
    if (refusal || !location || !URL.canParse(location, url)) return { refusal, urls }
    const next = new URL(location, url)
    // A browser hides the page's origin once a foreign host has passed the request on to another.
    if (toHost(url) !== origin && next.origin !== toHost(url)) sender = 'null'
    url = next.href
  }
  return { refusal: `${toHost(first)} redirects too often.`, urls }
}

async function ask(url: string, init: RequestInit): Promise<Response | undefined> {
  const signal = AbortSignal.timeout(timeLimitMs)
  const response = await fetch(url, { ...init, redirect: 'manual', signal }).catch(() => undefined)
  await response?.body?.cancel().catch(() => {})
  return response
}

const defaultPorts: Record<string, string> = { 'http:': '80', 'https:': '443' }

export function isLoopback(url: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname)
}

/** Whether a page at `origin` may load `url`. Each policy in the header must allow it, as when a proxy adds one. */
export function admits(
  header: string,
  { origin, directive, url }: { origin: string; directive: string; url: string },
): boolean {
  return header.split(',').every((policy) => {
    const directives = policy.split(';').map((text) => text.trim().split(/\s+/))
    const find = (wanted: string): string[] | undefined =>
      directives.find(([name]) => name?.toLowerCase() === wanted)
    const sources = (find(directive) ?? find('default-src'))?.slice(1)
    return !sources || sources.some((source) => matches(source, new URL(url), new URL(origin)))
  })
}

function matches(source: string, url: URL, page: URL): boolean {
  // A source that allows http allows https too.
  const isScheme = (scheme: string): boolean =>
    [url.protocol, url.protocol.replace('https', 'http')].includes(scheme.toLowerCase())
  if (source === '*') return true
  if (source.toLowerCase() === "'self'") return url.origin === page.origin
  if (/^[a-z][\w+.-]*:$/i.test(source)) return isScheme(source)

  const [, scheme = page.protocol, name, port, path] =
    /^(?:([a-z]+:)\/\/)?([\w*.-]+)(?::(\d+|\*))?(\/.*)?$/i.exec(source) ?? []
  const host = name?.toLowerCase()
  if (!host || !isScheme(scheme)) return false
  const isHost = host.startsWith('*') ? url.hostname.endsWith(host.slice(1)) : url.hostname === host
  const usual = defaultPorts[url.protocol]
  const isPort = port === '*' || (port ?? usual) === (url.port || usual)
  const isPath = !path || (path.endsWith('/') ? url.pathname.startsWith(path) : url.pathname === path)
  return isHost && isPort && isPath
}
