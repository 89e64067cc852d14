import { configure, type FileEntry, Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core.js'
import { ProblemError } from '#core/base/problem.ts'
import { createSha256 } from '#core/base/sha256.ts'
import { type Archive, proofLimits, proofPaths } from './format.ts'
import { proofError } from './problems.ts'

/** A file that can be read in parts, so that one of any size takes little memory. */
export type Source = { size: number; read(start: number, length: number): Promise<Uint8Array> }

// Deflate packs 1,000 to 1 at best, so one chunk cannot unpack to more than 64 MiB.
configure({ useWebWorkers: false, chunkSize: 64 * 1024 })

/** A proof is written uncompressed. This leaves room for one that was unpacked and zipped again. */
const toMostUnpacked = (size: number): number => 64 * 2 ** 20 + 20 * size

/** What an operating system adds to a folder that it shows or zips. */
const litter = /^__MACOSX\/(?!.*\.\.)|(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/

class SourceReader extends Reader<Source> {
  readonly #source: Source

  constructor(source: Source) {
    super(source)
    this.#source = source
    this.size = source.size
  }

  override readUint8Array(start: number, length: number): Promise<Uint8Array> {
    // Only the zip's directory is read whole.
    if (length > proofLimits.directoryBytes) throw proofError('proof-too-large')
    return this.#source.read(start, Math.max(0, Math.min(length, this.size - start)))
  }
}

function refuse(error: unknown): never {
  throw error instanceof ProblemError ? error : proofError('proof-damaged', error)
}

async function listFiles(source: Source): Promise<FileEntry[]> {
  let count = 0
  const onprogress = (_: number, total: number): void => {
    count = total
  }
  const files: FileEntry[] = []
  for await (const entry of new ZipReader(new SourceReader(source)).getEntriesGenerator({ onprogress })) {
    if (count > proofLimits.entries) throw proofError('proof-too-large')
    if (/[/\\]$/.test(entry.filename) || litter.test(entry.filename)) continue
    // An unzipper goes by the name, and would write this one as a file.
    if (entry.directory) throw proofError('proof-damaged')
    files.push(entry)
  }
  return files
}

/** Counts what comes out, since the size that a zip declares can lie. */
async function unpack(entry: FileEntry, take: (chunk: Uint8Array<ArrayBuffer>) => void): Promise<void> {
  let left = entry.uncompressedSize
  const write = (chunk: Uint8Array<ArrayBuffer>): void => {
    left -= chunk.length
    if (left < 0) throw proofError('proof-damaged')
    take(chunk)
  }
  await entry.getData(new WritableStream({ write }), { checkLocalFilename: true }).catch(refuse)
  if (left > 0) throw proofError('proof-damaged')
}

/** Opens a zip as a proof, or refuses it from its directory alone. */
export async function openProof(source: Source): Promise<Archive> {
  const start = String.fromCharCode(...(await source.read(0, Math.min(source.size, 2))))
  if (start !== 'PK') throw proofError('proof-not-one')
  const files = await listFiles(source).catch(refuse)

  // A proof that was unpacked and zipped again lies in a folder.
  const toPath = ({ filename }: FileEntry): string => filename.replaceAll('\\', '/')
  const roots = files.map(toPath).filter((path) => /^([^/]+\/)?proof\.json$/.test(path))
  const root = roots[0]?.slice(0, -proofPaths.index.length)
  if (root === undefined) throw proofError('proof-not-one')
  if (files.reduce((sum, file) => sum + file.uncompressedSize, 0) > toMostUnpacked(source.size))
    throw proofError('proof-too-compressed')
  // With two files of one name, or two proofs, an unzipper could show another than was checked.
  if (roots.length > 1 || new Set(files.map((file) => toPath(file).toLowerCase())).size < files.length)
    throw proofError('proof-damaged')

  if (files.some((file) => !toPath(file).startsWith(root))) throw proofError('proof-has-more')

  const entries = new Map(files.map((file) => [toPath(file).slice(root.length), file]))
  return {
    names: [...entries.keys()],
    async read(name, maxBytes) {
      const entry = entries.get(name)
      if (!entry) return undefined
      if (entry.uncompressedSize > maxBytes) throw proofError('proof-too-large')
      const bytes = new Uint8Array(entry.uncompressedSize)
      let length = 0
      await unpack(entry, (chunk) => {
        bytes.set(chunk, length)
        length += chunk.length
      })
      return bytes
    },
    async sha256(name) {
      const entry = entries.get(name)
      if (!entry) throw proofError('proof-damaged')
      const hash = await createSha256(entry.uncompressedSize)
      await unpack(entry, hash.update)
      return hash.digest()
    },
  }
}
