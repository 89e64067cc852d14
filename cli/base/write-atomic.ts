import { rename, writeFile } from 'node:fs/promises'

// Not write-file-atomic: its temporary names are random, so each kill would leave a large file behind.
/** Replaces a file so that a crash leaves the old content or the new, never a part. */
export async function writeAtomic(path: string, content: string | Uint8Array): Promise<void> {
  await writeFile(`${path}.partial`, content, { flush: true })
  await rename(`${path}.partial`, path)
}
