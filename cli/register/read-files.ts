import { randomUUID } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { fileProblems } from '#core/base/file-problems.ts'
import { toMediaFamily } from '#core/base/media-type.ts'
import { ProblemError } from '#core/base/problem.ts'
import { addFiles, type DroppedFile, maxFiles } from '#core/batch/add-files.ts'
import type { Batch, BatchFile } from '#core/batch/batch.ts'
import type { BatchFiles } from '#core/batch/batch-files.ts'
import { mayBeManifest } from '#core/manifest/paths.ts'
import { rowForFile } from '#core/manifest/to-rows.ts'
import { CommandError } from '../base/command-error.ts'
import { printable } from '../base/printable.ts'
import type { Flags } from './flags.ts'

/** A picture is decoded in memory. */
const maxPictureBytes = 256 * 2 ** 20

/** Hidden files are left out, as they may hold keys. A link to a folder is not followed. */
async function listFiles(root: string, folder = '', found: DroppedFile[] = []): Promise<DroppedFile[]> {
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    const path = folder + entry.name
    if (entry.name.startsWith('.') || found.length > maxFiles) continue
    const stats = await stat(join(root, path)).catch(() => undefined)
    if (entry.isDirectory()) await listFiles(root, `${path}/`, found)
    else if (stats?.isFile()) found.push({ path, size: stats.size, modifiedAt: stats.mtimeMs })
  }
  return found
}

/** As in the page: at most 800 pixels, upright, and with none of the original's embedded data. */
async function makeThumbnail(blob: Blob): Promise<Blob> {
  const { default: sharp } = await import('sharp')
  const picture = sharp(await blob.arrayBuffer()).rotate()
  const small = picture.resize(800, 800, { fit: 'inside', withoutEnlargement: true }).webp({ quality: 82 })
  return new Blob([new Uint8Array(await small.toBuffer())])
}

function openFiles(root: string): BatchFiles {
  // Each is opened once, so that a read fails if the file changes after the review.
  const blobs = new Map<string, Blob>()

  async function read({ path, size }: BatchFile): Promise<Blob> {
    try {
      const blob = blobs.get(path) ?? (await openAsBlob(join(root, path)))
      // Node 20 cuts a file of 4 GiB or more short, with no error.
      if (blob.size !== size) throw new RangeError('The file has another size.')
      blobs.set(path, blob)
      return blob
    } catch (cause) {
      throw new ProblemError(fileProblems.unreadable, { cause })
    }
  }

  return {
    read,
    async getThumbnail(file) {
      const isPicture = ['image', 'photo'].includes(toMediaFamily(file.facts?.mediaType))
      return isPicture && file.size <= maxPictureBytes
        ? read(file)
            .then(makeThumbnail)
            .catch(() => null)
        : null
    },
  }
}

/** The batch with the files at `path` in it. A single file is a batch of one, described by the flags. */
export async function readFiles(
  batch: Batch,
  path: string,
  flags: Flags,
): Promise<{ batch: Batch; files: BatchFiles }> {
  const unreadable = (error: NodeJS.ErrnoException): never => {
    throw new CommandError(`${printable(error.path ?? path, 500)} cannot be read (${error.code}).`)
  }
  const stats = await stat(path).catch(unreadable)
  const isFolder = stats.isDirectory()
  const { title, description, tags, creator, manifest: chosen } = flags
  if (isFolder && (title ?? description ?? tags) !== undefined)
    throw new CommandError('--title, --description and --tags describe one file. Give a folder a manifest.')

  const name = basename(path)
  const found = isFolder
    ? await listFiles(path).catch(unreadable)
    : [{ path: name, size: stats.size, modifiedAt: stats.mtimeMs }]
  if (chosen && !(isFolder && found.some((file) => file.path === chosen)))
    throw new CommandError('--manifest must name a file in the folder, by its path within it.')
  const manifest = chosen ? { path: chosen, choices: {}, roles: [] } : undefined
  const { value, problem } = addFiles({ ...batch, manifest }, found, randomUUID)
  if (problem) throw new ProblemError(problem)
  // The spreadsheets would be published as works, with every file that they leave out.
  if (isFolder && chosen === undefined && !value.manifest && found.some((file) => mayBeManifest(file.path)))
    throw new CommandError(
      'Several files could be the manifest. Name one with --manifest, or use --no-manifest.',
    )

  if (isFolder)
    return {
      batch: { ...batch, files: value.files, manifest: chosen === undefined ? value.manifest : manifest },
      files: openFiles(path),
    }
  const given = Object.entries({ title, description, tags, creator }).filter(([, text]) => text !== undefined)
  const edits = [{ key: rowForFile(name).key, cells: Object.fromEntries(given) }]
  return { batch: { ...batch, files: value.files, edits }, files: openFiles(dirname(path)) }
}
