import { printable } from '../base/printable.ts'

/** A request as a page's script makes it. */
export type PageRequest = { url: string; method: string; headers: Record<string, string> }

const timeLimitMs = 15_000
const maxRedirects = 5

const simpleMethods = ['GET', 'HEAD', 'POST']
const simpleTypes = /^(text\/plain|multipart\/form-data|application\/x-www-form-urlencoded)(;|$)/i
/** The CORS-safelisted headers, and those that the browser sets itself. */
const simpleHeaders = ['accept', 'accept-language', 'content-language', 'content-length', 'host', 'origin']

const originOf = (url: string): string => new URL(url).origin

function splitHeader(headers: Headers, name: string): string[] {
  return (headers.get(name) ?? '').split(',').map((item) => item.trim())
}

/** Colophon sends no credentials to another origin, so `*` is always valid. */
function findUnlisted(headers: Headers, name: string, wanted: string[]): string | undefined {
  const listed = splitHeader(headers, name).map((item) => item.toLowerCase())
  const isListed = (item: string): boolean =>
    listed.includes(item) || (listed.includes('*') && item !== 'authorization')
  return wanted.filter((item) => !isListed(item.toLowerCase())).join(', ') || undefined
}

/** Why a page at `origin` could not read this response, or its `exposed` headers. Undefined if it could. */
export function findCorsError(
  origin: string,
  { url, headers, exposed = [] }: { url: string; headers: Headers; exposed?: string[] },
): string | undefined {
  const host = originOf(url)
  if (host === origin) return undefined
  const allowed = headers.get('access-control-allow-origin')
  if (allowed === null) return `${host} sends no Access-Control-Allow-Origin.`
  if (allowed !== '*' && allowed !== origin) return `${host} allows ${printable(allowed)}, and not ${origin}.`
  const hidden = findUnlisted(headers, 'access-control-expose-headers', exposed)
  return hidden && `${host} does not expose the header ${hidden}.`
}

/** Sends the preflight that a browser would, and says why the request would then be blocked, if it would. */
export async function findPreflightError(
  origin: string,
  { url, method, headers }: PageRequest,
): Promise<string | undefined> {
  const host = originOf(url)
  if (host === origin) return undefined
  const names = [...new Headers(headers)]
    .filter(([name, value]) =>
      name === 'content-type' ? !simpleTypes.test(value) : !simpleHeaders.includes(name),
    )
    .map(([name]) => name)
  const preflight = {
    origin,
    'access-control-request-method': method,
    ...(names.length > 0 && { 'access-control-request-headers': names.join(',') }),
  }
  const response = await fetchHeaders(url, { method: 'OPTIONS', headers: preflight })
  if (!response) return `${host} did not answer a preflight.`
  if (!response.ok) return `${host} answered a preflight with ${response.status}.`

  const corsError = findCorsError(origin, { url, headers: response.headers })
  if (corsError) return corsError
  // Methods, unlike headers, are compared by case.
  const methods = [...simpleMethods, ...splitHeader(response.headers, 'access-control-allow-methods')]
  if (!methods.includes(method) && !methods.includes('*'))
    return `${host} does not allow the method ${method}.`
  const refused = findUnlisted(response.headers, 'access-control-allow-headers', names)
  return refused && `${host} does not allow the header ${refused}.`
}

/** Makes a request, follows its redirects, and checks each response. `urls` has every URL that was requested. */
export async function traceRequest(
  origin: string,
  { url: first, exposed, ...init }: PageRequest & { body?: string; exposed?: string[] },
): Promise<{ corsError?: string; urls: string[] }> {
  const urls = [first]
  let sender = origin
  for (let url = first; urls.length <= maxRedirects; urls.push(url)) {
    const response = await fetchHeaders(url, { ...init, headers: { ...init.headers, origin: sender } })
    if (!response) return { corsError: `${originOf(url)} did not answer.`, urls }
    const { status, headers } = response
    if (status >= 400)
      return { corsError: `${originOf(url)} answers a page at ${origin} with ${status}.`, urls }
    const corsError = findCorsError(sender, { url, headers, exposed })
    const location = status >= 300 && headers.get('location')
    if (corsError || !location || !URL.canParse(location, url)) return { corsError, urls }
    const next = new URL(location, url)
    // A browser hides the page's origin once a cross-origin host redirects to another.
    if (originOf(url) !== origin && next.origin !== originOf(url)) sender = 'null'
    url = next.href
  }
  return { corsError: `${originOf(first)} redirects too often.`, urls }
}

/** The status and headers, or undefined if there is no response. It follows no redirect. */
export async function fetchHeaders(url: string, init: RequestInit): Promise<Response | undefined> {
  const signal = AbortSignal.timeout(timeLimitMs)
  const response = await fetch(url, { ...init, redirect: 'manual', signal }).catch(() => undefined)
  await response?.body?.cancel().catch(() => {})
  return response
}

const defaultPorts: Record<string, string> = { 'http:': '80', 'https:': '443' }

/** Whether a page at `origin` may load `url`. Each policy in the header must allow it, as when a proxy adds one. */
export function isAllowedByCsp(
  header: string,
  { origin, directive, url }: { origin: string; directive: string; url: string },
): boolean {
  return header.split(',').every((policy) => {
    const directives = policy.split(';').map((text) => text.trim().split(/\s+/))
    const find = (wanted: string): string[] | undefined =>
      directives.find(([name]) => name?.toLowerCase() === wanted)
    const sources = (find(directive) ?? find('default-src'))?.slice(1)
    return !sources || sources.some((source) => matchesSource(source, new URL(url), new URL(origin)))
  })
}

function matchesSource(source: string, url: URL, page: URL): boolean {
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
  const defaultPort = defaultPorts[url.protocol]
  const isPort = port === '*' || (port ?? defaultPort) === (url.port || defaultPort)
  const isPath = !path || (path.endsWith('/') ? url.pathname.startsWith(path) : url.pathname === path)
  return isHost && isPort && isPath
}
