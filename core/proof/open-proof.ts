import { configure, type FileEntry, Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core.js'
import { ProblemError } from '#core/base/problem.ts'
import { createSha256 } from '#core/base/sha256.ts'
import { type Archive, proofLimits, proofPaths } from './format.ts'
import { proofError } from './problems.ts'

/** A file that is read in parts, so that any size takes little memory. */
export type RandomAccessFile = { size: number; read(start: number, length: number): Promise<Uint8Array> }

// Deflate compresses at most 1,000 to 1, so one chunk cannot unpack to more than 64 MiB.
configure({ useWebWorkers: false, chunkSize: 64 * 1024 })

/** A proof is written uncompressed. This leaves room for one that was unpacked and zipped again. */
const getMaxUnpackedBytes = (size: number): number => 64 * 2 ** 20 + 20 * size

/** What an operating system adds to a folder that it shows or zips. */
const systemFile = /^__MACOSX\/(?!.*\.\.)|(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/

class ZipInput extends Reader<RandomAccessFile> {
  readonly #file: RandomAccessFile

  constructor(file: RandomAccessFile) {
    super(file)
    this.#file = file
    this.size = file.size
  }

  override readUint8Array(start: number, length: number): Promise<Uint8Array> {
    // Only the zip's directory is read whole.
    if (length > proofLimits.directoryBytes) throw proofError('proof-too-large')
    return this.#file.read(start, Math.max(0, Math.min(length, this.size - start)))
  }
}

function throwDamaged(error: unknown): never {
  throw error instanceof ProblemError ? error : proofError('proof-damaged', error)
}

async function listFiles(file: RandomAccessFile): Promise<FileEntry[]> {
  let count = 0
  const onprogress = (_: number, total: number): void => {
    count = total
  }
  const files: FileEntry[] = []
  for await (const entry of new ZipReader(new ZipInput(file)).getEntriesGenerator({ onprogress })) {
    if (count > proofLimits.entries) throw proofError('proof-too-large')
    if (/[/\\]$/.test(entry.filename) || systemFile.test(entry.filename)) continue
    // Marked as a folder but named as a file: an unzipper would write it as a file.
    if (entry.directory) throw proofError('proof-damaged')
    files.push(entry)
  }
  return files
}

/** zip.js stops with an error if a file is larger or smaller than it declares. */
async function unpack(entry: FileEntry, write: (chunk: Uint8Array<ArrayBuffer>) => void): Promise<void> {
  await entry.getData(new WritableStream({ write }), { checkLocalFilename: true }).catch(throwDamaged)
}

/** Opens a zip as a proof, and rejects a bad one after reading only its directory. */
export async function openProof(file: RandomAccessFile): Promise<Archive> {
  const start = String.fromCharCode(...(await file.read(0, Math.min(file.size, 2))))
  if (start !== 'PK') throw proofError('proof-not-one')
  const files = await listFiles(file).catch(throwDamaged)

  // A proof that was unpacked and zipped again is inside a folder.
  const toPath = ({ filename }: FileEntry): string => filename.replaceAll('\\', '/')
  const roots = files.map(toPath).filter((path) => /^([^/]+\/)?proof\.json$/.test(path))
  const root = roots[0]?.slice(0, -proofPaths.index.length)
  if (root === undefined) throw proofError('proof-not-one')
  if (files.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > getMaxUnpackedBytes(file.size))
    throw proofError('proof-too-compressed')
  // With two files of one name, or two proofs, an unzipper could show a file that was not checked.
  if (roots.length > 1 || new Set(files.map((entry) => toPath(entry).toLowerCase())).size < files.length)
    throw proofError('proof-damaged')

  if (files.some((entry) => !toPath(entry).startsWith(root))) throw proofError('proof-has-more')

  const entries = new Map(files.map((entry) => [toPath(entry).slice(root.length), entry]))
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
