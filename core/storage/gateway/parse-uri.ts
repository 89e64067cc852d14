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

const percentSign = 0x25

/** As in a browser, a `%` that begins no escape is kept, as in "100% wool". */
function percentDecode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(text)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    const digits = byte === percentSign ? String.fromCharCode(...bytes.subarray(at + 1, at + 3)) : ''
    const isEscape = /^[0-9a-f]{2}$/i.test(digits)
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : byte
    if (isEscape) at += 2
  }
  return bytes.slice(0, length)
}

// Not `fetch(uri)`: the page's Content-Security-Policy forbids it, and it refuses base64url.
/** The bytes that a data URI carries, or undefined if its base64 is broken. Base64url is accepted too. */
export function decodeData(data: {
  isBase64: boolean
  payload: string
}): Uint8Array<ArrayBuffer> | undefined {
  const bytes = percentDecode(data.payload)
  if (!data.isBase64) return bytes
  try {
    const binary = atob(new TextDecoder().decode(bytes).replaceAll('-', '+').replaceAll('_', '/'))
    return Uint8Array.from(binary, (character) => character.charCodeAt(0))
  } catch {
    return undefined
  }
}

/** One URL of a file. Without `gateway`, a stranger chose the host. */
export type Mirror = { url: string; host: string; gateway?: string }

/** The URL at which `gateway` serves an IPFS link. The gateway's own query, such as a key, is kept. */
export function toGatewayUrl(gateway: string, uri: string): string | undefined {
  const source = parseUri(uri)
  if (source?.kind !== 'ipfs') return undefined
  const { origin, pathname, search } = new URL(gateway)
  return `${origin}${pathname.replace(/\/+$/, '')}/ipfs/${source.cid}${source.path}${search}`
}

export function listGatewayMirrors(gateways: readonly string[], uri: string): Mirror[] {
  return gateways.flatMap((gateway) => {
    const url = toGatewayUrl(gateway, uri)
    return url ? { url, gateway, host: new URL(url).host } : []
  })
}
