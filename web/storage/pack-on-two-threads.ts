import { transfer } from 'comlink'
import type { Reader } from './open-reader.ts'
import type { Pack } from './pack.ts'
import { type PackOptions, packFile } from './pack-file.ts'
import type { ReaderApi } from './reader-worker.ts'
import { shardBytes } from './sizes.ts'
import { openThread } from './thread.ts'

/** `packFile`, with a second thread reading ahead if there is more than one shard to read. */
export async function packOnTwoThreads(file: Blob, options: PackOptions): Promise<Pack> {
  if (file.size <= shardBytes) return packFile(file, options)
  const worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' })
  const { api, settle } = openThread<ReaderApi>(worker)
  void api.open(file)
  const reader: Reader = {
    next: (buffer, length) => settle(api.next(transfer(buffer, [buffer]), length)),
    digest: () => settle(api.digest()),
  }
  return packFile(file, options, reader).finally(() => worker.terminate())
}
