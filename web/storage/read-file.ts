import { storageError } from './problems.ts'

/** A browser checks at each read that a chosen file is still there and unchanged. This says which it is not. */
export async function readFile(blob: Blob, expectedBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const buffer = await blob.arrayBuffer().catch((error: Error) => {
    throw storageError(error.name === 'NotFoundError' ? 'file-vanished' : 'file-changed', error)
  })
  if (buffer.byteLength !== expectedBytes) throw storageError('file-changed')
  return new Uint8Array(buffer)
}
