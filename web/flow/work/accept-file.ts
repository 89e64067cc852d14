import type { DraftFile } from '#domain/draft.ts'
import { checkFileSize, fileProblems } from '#domain/file-problems.ts'
import { parseMediaType, toMediaKind, unknownMediaType } from '#domain/media.ts'
import { ProblemError } from '#domain/problem.ts'
import { keptFileBytes } from '../drafts/create-draft-store.ts'

export type PickedFile = { file: DraftFile; blob: Blob }

function refuse(cause: unknown): never {
  throw new ProblemError(fileProblems.unreadable, { cause })
}

/** A browser refuses to read a file that has changed on disk since it was picked. */
export async function readHead(file: Blob): Promise<Uint8Array> {
  // A file that has vanished can claim to be empty, and a slice of it would then read without fault.
  const head = file.size === 0 ? file : file.slice(0, 65_536)
  return new Uint8Array(await head.arrayBuffer().catch(refuse))
}

/** The bytes outrank the name, which speaks only for formats that are text and so have no signature. */
async function detectMediaType(file: File): Promise<string> {
  const head = await readHead(file)
  const { fileTypeFromBuffer } = await import('file-type')
  const detected = (await fileTypeFromBuffer(head).catch(() => undefined))?.mime
  if (detected && detected !== 'application/xml') return parseMediaType(detected) ?? unknownMediaType

  const named = parseMediaType(file.type)
  if (head.includes(0)) return named ?? unknownMediaType
  if (/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/.test(new TextDecoder().decode(head))) return 'image/svg+xml'
  return named && !['image', 'audio', 'video'].includes(toMediaKind(named)) ? named : 'text/plain'
}

export async function acceptFile(file: File, limitBytes: number): Promise<PickedFile> {
  const problem = checkFileSize(file.size, limitBytes)
  if (problem) throw new ProblemError(problem)
  const { name, size } = file
  const mediaType = await detectMediaType(file)
  // A copy, so that what becomes of the file on disk no longer matters.
  const blob = size <= keptFileBytes ? new Blob([await file.arrayBuffer().catch(refuse)]) : file
  return { file: { id: crypto.randomUUID(), name, mediaType, size }, blob }
}
