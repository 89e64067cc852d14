import { transfer } from 'comlink'
import type { HashingReader } from '#core/storage/pack/open-reader.ts'
import { type Pack, shardBytes } from '#core/storage/pack/pack.ts'
import { type PackOptions, packFile } from '#core/storage/pack/pack-file.ts'
import { openThread } from '#web/adapters/thread.ts'
import type { ReaderApi } from './reader-worker.ts'

/** `packFile`, with a second thread reading ahead if there is more than one shard to read. */
export async function packOnTwoThreads(file: Blob, options: PackOptions): Promise<Pack> {
  if (file.size <= shardBytes) return packFile(file, options)
  const worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' })
  const { api, settle } = openThread<ReaderApi>(worker)
  void api.open(file)
  const reader: HashingReader = {
    next: (buffer, length) => settle(api.next(transfer(buffer, [buffer]), length)),
    digest: () => settle(api.digest()),
  }
  return packFile(file, options, reader).finally(() => worker.terminate())
}
