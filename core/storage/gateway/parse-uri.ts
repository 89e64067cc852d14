import { parseMediaType } from '#core/base/media-type.ts'
import { parseCid } from '#core/base/parse-cid.ts'
import { parseUrl } from '#core/base/parse-url.ts'

export type ParsedUri =
  /** `path` is empty or begins with a slash, and is URL-encoded. `url` is the public gateway that the link named. */
  | { kind: 'ipfs'; cid: string; path: string; url?: string }
  | { kind: 'web'; url: string }
  /** `payload` is still encoded. */
  | { kind: 'data'; mediaType: string; isBase64: boolean; payload: string }

const maxUriLength = 2048
const maxDataUriLength = 1024 * 1024

/** `ipfs://`, `ipfs:/`, `dweb:/ipfs/`, `/ipfs/` and their repeats, which tools write by prefixing a link twice. */
const ipfsPrefix = /^(?:dweb:)?(?:\/*ipfs[:/]\/*\s*)*/i

/** Names that are reserved for, or commonly used on, a device or a private network. */
const privateSuffix = /\.(?:localhost|localdomain|local|internal|intranet|private|lan|home|corp|arpa)$/

function readCid(text: string): string | undefined {
  // Base32 and base36 mean the same in capitals, which is how QR codes carry them. Base58 does not.
  return [text, text.toLowerCase()].find(parseCid)
}

/** URL-encodes a path once. Undefined if it could escape its CID. */
function readPath(path: string): string | undefined {
  try {
    const names = path.split('/').map(decodeURIComponent)
    const isSafe = !names.some((name) => /^\.\.?$|[/\\\p{Cc}]/u.test(name))
    return isSafe ? names.map(encodeURIComponent).join('/') : undefined
  } catch {
    return undefined
  }
}

function readIpfs(text: string): { cid: string; path: string } | undefined {
  // A query or a fragment is not part of the address, and is dropped.
  const [, root = '', rest = ''] = /^([a-z0-9]+)(\/[^?#]*)?(?:[?#].*)?$/i.exec(text) ?? []
  const [cid, path] = [readCid(root), readPath(rest)]
  return cid && path !== undefined ? { cid, path: path === '/' ? '' : path } : undefined
}

/**
 * Only a public name, over https, on its usual port. An IP address is refused in any notation, and a public
 * name that resolves to a private address fails the TLS handshake before any request is sent.
 */
function toPublicUrl(link: URL): string | undefined {
  const host = link.hostname.replace(/\.$/, '')
  const isName = /^(?:[\w-]+\.)+[a-z][a-z0-9-]*$/.test(host) && !privateSuffix.test(host)
  if (!isName || link.port || link.username || link.password) return undefined
  return `https://${host}${link.pathname}${link.search}`
}

function readWeb(text: string): ParsedUri | undefined {
  const link = parseUrl(text)
  if (!link) return undefined
  const url = toPublicUrl(link)
  const subdomain = /^(\w+)\.ipfs\./.exec(link.hostname)?.[1]
  const below = /\/ipfs\/.*/i.exec(link.pathname)?.[0]
  const content =
    (subdomain && readIpfs(subdomain + link.pathname)) || (below && readIpfs(below.replace(ipfsPrefix, '')))
  if (content) return { kind: 'ipfs', ...content, url }
  return url ? { kind: 'web', url } : undefined
}

function readData(text: string): ParsedUri | undefined {
  const header = /^data:([^,]{0,200}),/i.exec(text)
  if (!header || text.length > maxDataUriLength) return undefined
  const [{ length }, type = ''] = header
  return {
    kind: 'data',
    mediaType: parseMediaType(type) ?? 'text/plain',
    isBase64: /;\s*base64\s*$/i.test(type),
    payload: text.slice(length),
  }
}

/** Undefined for a link that Colophon will not follow. */
export function parseUri(uri: string | undefined): ParsedUri | undefined {
  const text = uri?.trim() ?? ''
  if (/^data:/i.test(text)) return readData(text)
  if (text.length > maxUriLength) return undefined
  const rest = text.replace(ipfsPrefix, '')
  if (/^https?:\/\//i.test(rest)) return readWeb(rest)
  const content = readIpfs(rest)
  return content && { kind: 'ipfs', ...content }
}
