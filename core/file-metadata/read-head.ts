import { throwUnreadable } from './formats/byte-reader.ts'

/** A browser refuses to read a file that has changed on disk since it was picked. */
export async function readHead(file: Blob): Promise<Uint8Array> {
  // A file that has vanished can claim to be empty, and a slice of it would then read without fault.
  const head = file.size === 0 ? file : file.slice(0, 65_536)
  return new Uint8Array(await head.arrayBuffer().catch(throwUnreadable))
}
