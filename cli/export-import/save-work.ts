import type { CID } from 'multiformats/cid'
import type { Hex } from 'viem'
import type { Holding } from '#core/portfolio/portfolio.ts'
import { decodeData, parseUri } from '#core/storage/gateway/parse-uri.ts'
import { checkHash, combineIntegrity, type Integrity } from '#core/work/metadata/check-hash.ts'
import { parseDocument, readListing } from '#core/work/metadata/read-metadata.ts'
import { printable } from '../base/printable.ts'
import type { CarStore } from './create-car-store.ts'
import { DagError, InvalidDagError } from './dag/block.ts'
import type { MissingItem, SavedWork } from './manifest.ts'
import { parseIpfsLink } from './parse-ipfs-link.ts'

export type SaveResult = { work: SavedWork; missing: MissingItem[] }

const maxMetadataBytes = 256 * 1024
const maxLinks = 64
/** A creator's text may quote any link, so these fields are skipped. */
const textFields = new Set(['title', 'name', 'description', 'tags', 'attributes', 'creators', 'aiNote'])

export function toReason(error: unknown): string {
  if (!(error instanceof DagError)) throw error
  return `Not saved: ${error instanceof InvalidDagError ? 'it ' : ''}${error.message}.`
}

/** Saves a work's two metadata documents and the files that they name. One that fails does not stop the others. */
export async function saveWork(store: CarStore, { asset, status }: Holding): Promise<SaveResult> {
  const { ipId, metadata } = asset
  const cars = new Set<string>()
  const missing: MissingItem[] = []
  const integrities: Integrity[] = []

  function noteMissing(uri: string, error: unknown): undefined {
    missing.push({ ipId, uri: printable(uri, 200), reason: toReason(error) })
  }

  async function save(uri: string): Promise<{ root: CID; path: string }> {
    const link = parseIpfsLink(uri)
    if (!link) throw new DagError('it is not a link to IPFS')
    // A link with a path saves its whole folder, because a root can only be pinned whole.
    await store.save(link.root)
    cars.add(`${link.root}`)
    return link
  }

  async function read(uri: string): Promise<Uint8Array> {
    const source = parseUri(uri)
    const inline = source?.kind === 'data' && decodeData(source)
    if (inline) return inline
    const { root, path } = await save(uri)
    return (await store.open(root)).read(path, maxMetadataBytes)
  }

  async function saveDocument(uri: string, hash: Hex): Promise<object | undefined> {
    if (uri === '') return undefined
    const bytes = await read(uri).catch((error) => noteMissing(uri, error))
    integrities.push(bytes ? checkHash({ bytes, hash, uri }) : 'unreachable')
    return bytes && parseDocument(bytes)
  }

  async function saveFile(uri: string): Promise<void> {
    const { root, path } = await save(uri)
    if (path) await (await store.open(root)).find(path)
  }

  const ip = await saveDocument(metadata.ipMetadataURI, metadata.ipMetadataHash)
  const nft = await saveDocument(metadata.nftMetadataURI, metadata.nftMetadataHash)
  const named = [ip, nft].flatMap((document) => (document ? listLinks(document) : []))
  // A data link is its own content, and is kept with the document that holds it.
  const links = [...new Set(named)].filter((uri) => parseUri(uri)?.kind !== 'data')
  if (links.length > maxLinks)
    missing.push({ ipId, reason: `Only the first ${maxLinks} of its files were saved.` })
  for (const uri of links.slice(0, maxLinks)) await saveFile(uri).catch((error) => noteMissing(uri, error))

  const { title } = readListing({ ip, nft })
  return { work: { ipId, status, title, integrity: combineIntegrity(integrities), cars: [...cars] }, missing }
}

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
