import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { readListing } from '#core/work/metadata/read-metadata.ts'

/** A creator's text may quote any link, so these fields are skipped. */
const textFields = new Set(['title', 'name', 'description', 'tags', 'attributes', 'creators', 'aiNote'])

/** The files that a metadata document names: its picture and its media, and links to IPFS in other tools' fields. */
export function listLinks(document: object): string[] {
  const { image, mediaUrl } = readListing({ ip: document, nft: document })
  const links = new Set([mediaUrl, image].filter((uri) => uri !== undefined))
  // Grows as it is read. Recursion would overflow on a deep document.
  const values: unknown[] = [document]
  for (const value of values) {
    if (typeof value === 'string' && namesIpfs(value)) links.add(value.trim())
    if (typeof value !== 'object' || value === null) continue
    for (const [key, inner] of Object.entries(value)) if (!textFields.has(key)) values.push(inner)
  }
  return [...links]
}

/** A bare CID is ignored: in an unknown field it may be a hash of something that was never stored. */
function namesIpfs(text: string): boolean {
  return text.startsWith('ipfs://') || (/ipfs[:/.]/i.test(text) && parseUri(text)?.kind === 'ipfs')
}
