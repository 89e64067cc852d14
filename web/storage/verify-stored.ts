import type { Pack, ReadProgress } from './pack.ts'
import { storageError } from './problems.ts'
import { chunksOf } from './read-body.ts'
import { readFromGateways } from './read-from-gateways.ts'
import { createSha256 } from './sha256.ts'

export type VerifyParameters = {
  gateways: readonly string[]
  pack: Pick<Pack, 'cid' | 'sha256' | 'size'>
  signal?: AbortSignal
  onProgress?: (progress: ReadProgress) => void
}

const reportEveryBytes = 1024 * 1024

/** Reads a file back as the public will. A service also accepts roots that it does not hold, so only this tells. */
export async function verifyStored({ gateways, pack, signal, onProgress }: VerifyParameters): Promise<void> {
  const totalBytes = pack.size
  let reported = 0

  await readFromGateways(
    {
      gateways,
      uri: `ipfs://${pack.cid}`,
      verdicts: ['stored-file-differs', 'stored-file-missing'],
      cache: 'no-store',
      signal,
    },
    async (response, extend) => {
      if ([404, 410].includes(response.status)) throw storageError('stored-file-missing')
      if (response.status !== 200) throw storageError('gateway-unreachable', response.status)

      const hash = createSha256(totalBytes)
      let doneBytes = 0
      for await (const chunk of chunksOf(response)) {
        extend()
        doneBytes += chunk.length
        if (doneBytes > totalBytes) throw storageError('stored-file-differs')
        hash.update(chunk)
        if (doneBytes >= reported + reportEveryBytes && doneBytes < totalBytes) {
          reported = doneBytes
          onProgress?.({ doneBytes, totalBytes })
        }
      }
      if ((await hash.digest()) !== pack.sha256) throw storageError('stored-file-differs')
    },
  )
  onProgress?.({ doneBytes: totalBytes, totalBytes })
}
