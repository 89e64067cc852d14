import { storageError } from '#core/storage/problems.ts'

/** A browser checks at each read that a chosen file is still there and unchanged. The error says which check failed. */
export async function readFile(blob: Blob, expectedBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const buffer = await blob.arrayBuffer().catch((error: Error) => {
    throw storageError(error.name === 'NotFoundError' ? 'file-vanished' : 'file-changed', error)
  })
  if (buffer.byteLength !== expectedBytes) throw storageError('file-changed')
  return new Uint8Array(buffer)
}

/** Rejects if the file has changed or gone, by reading one byte. */
export async function checkReadable(blob: Blob): Promise<void> {
  await readFile(blob.slice(0, 1), Math.min(1, blob.size))
}
