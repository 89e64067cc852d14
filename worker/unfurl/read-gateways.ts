import { Buffer } from 'node:buffer'
import { type Hex, keccak256, sha256, stringToBytes, zeroHash } from 'viem'

export type Gateways = { origins: string[]; maxBytes: number; signal: AbortSignal }

const gatewayMs = 2_000
/** What the services that draw cards will take: none draws an SVG. */
const pictureTypes = /^image\/(jpeg|png|gif|webp)\b/
const maxPictureBytes = 5 * 1024 * 1024

const cid = String.raw`(Qm\w{44}|[bkz]\w{45,120})`
const spellings = [
  new RegExp(String.raw`^(?:.*ipfs[:/]+\s*)?${cid}(/[^?#]*)?(?:[?#].*)?$`, 'i'),
  new RegExp(String.raw`^https?://${cid}\.ipfs\.[^/?#]+(/[^?#]*)?(?:[?#].*)?$`, 'i'),
]

/** The `/ipfs/<cid>[/path]` in a link. Its host, if it names one, is never asked. */
export function toIpfsPath(uri: string): string | undefined {
  if (uri.length > 2048) return undefined
  const [, root, rest = ''] = spellings.map((form) => form.exec(uri.trim())).find(Boolean) ?? []
  if (!root || /%2f|%5c/i.test(rest)) return undefined
  const base = `/ipfs/${/^[bk]/i.test(root) ? root.toLowerCase() : root}`
  const { pathname } = new URL(base + rest.replace(/^\/$/, ''), 'https://gateway.invalid')
  return `${pathname}/`.startsWith(`${base}/`) ? pathname : undefined
}

/** The first value that `read` makes of a gateway's answer. A redirect is not followed: it could lead anywhere. */
async function askEach<T>(
  { origins, signal }: Gateways,
  { uri, method }: { uri: string; method?: 'HEAD' },
  read: (response: Response, url: string) => Promise<T | undefined> | T | undefined,
): Promise<T | undefined> {
  const path = toIpfsPath(uri)
  for (const url of path ? origins.map((origin) => origin + path) : []) {
    const limit = AbortSignal.any([signal, AbortSignal.timeout(gatewayMs)])
    const value = await fetch(url, { method, redirect: 'manual', signal: limit })
      .then(async (response) => (response.ok ? read(response, url) : void (await response.body?.cancel())))
      .catch(() => undefined)
    if (value) return value
  }
}

async function readBody({ body }: Response, maxBytes: number): Promise<Uint8Array | undefined> {
  const chunks = []
  let length = 0
  for await (const chunk of body ?? []) {
    length += chunk.length
    if (length > maxBytes) return undefined
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

function readData(uri: string): Uint8Array {
  const comma = uri.indexOf(',')
  const escapes = /(%[0-9a-f]{2})+/gi
  const text = uri
    .slice(comma + 1)
    .replace(escapes, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
  return Buffer.from(text, /;\s*base64\s*$/i.test(uri.slice(0, comma)) ? 'base64' : 'utf8')
}

/** The document, if the page would call it verified or unverified. See web/domain/metadata/check-hash.ts. */
function believe(bytes: Uint8Array, uri: string, hash: Hex): unknown {
  try {
    const document: unknown = JSON.parse(new TextDecoder().decode(bytes))
    if (hash === zeroHash || sha256(bytes) === hash) return document
    const cids = uri.slice(0, 2048).match(/Qm\w{44}|baf\w{50,}/g) ?? []
    const texts = [JSON.stringify(document), JSON.stringify(document, null, 2), uri, ...cids]
    const habits = [bytes, ...texts.map((text) => stringToBytes(text))]
    return habits.some((input) => sha256(input) === hash || keccak256(input) === hash) ? document : undefined
  } catch {
    return undefined
  }
}

export async function readDocument(gateways: Gateways, uri: string, hash: Hex): Promise<unknown> {
  const { maxBytes } = gateways
  if (/^\s*data:/i.test(uri))
    return uri.length > maxBytes ? undefined : believe(readData(uri.trim()), uri, hash)
  return askEach(gateways, { uri }, async (response) => {
    const bytes = await readBody(response, maxBytes)
    return bytes && believe(bytes, uri, hash)
  })
}

/** Where one of our gateways serves this picture, if it is one that a card can show. */
export function findPicture(gateways: Gateways, uri: string): Promise<string | undefined> {
  return askEach(gateways, { uri, method: 'HEAD' }, ({ headers }, url) => {
    const isSmall = Number(headers.get('Content-Length')) <= maxPictureBytes
    return isSmall && pictureTypes.test(headers.get('Content-Type') ?? '') ? url : undefined
  })
}
