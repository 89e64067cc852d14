import { checkFileSize, fileProblems } from '#domain/file-problems.ts'
import { parseMediaType, toMediaKind, unknownMediaType } from '#domain/media.ts'
import { ProblemError } from '#domain/problem.ts'
import type { PickedFile } from './draft.tsx'

/** A browser refuses to read a file that has changed on disk since it was picked. */
export async function readHead(file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, 65_536).arrayBuffer())
  } catch (cause) {
    throw new ProblemError(fileProblems.unreadable, { cause })
  }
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
  return { id: crypto.randomUUID(), blob: file, name: file.name, mediaType: await detectMediaType(file) }
}
