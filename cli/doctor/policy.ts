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
