import pLimit from 'p-limit'
import { chunksOf } from '#core/base/read-body.ts'
import { createSha256 } from '#core/base/sha256.ts'
import type { Pack, ReadProgress, Sample } from '#core/storage/pack/pack.ts'
import { storageError } from '#core/storage/problems.ts'
import { type Reading, readFromGateways } from './read-from-gateways.ts'

export type VerifyParameters = {
  gateways: readonly string[]
  pack: Pick<Pack, 'cid' | 'sha256' | 'size' | 'samples'>
  signal?: AbortSignal
  onProgress?: (progress: ReadProgress) => void
}

const reportEveryBytes = 1024 * 1024
const samplesAtOnce = 4

/** Reads a file back as the public will. A service also accepts roots that it does not hold, so only this tells. */
export async function verifyStored({ gateways, pack, signal, onProgress }: VerifyParameters): Promise<void> {
  const { cid, size, sha256, samples } = pack
  let reported = 0
  function report(doneBytes: number): void {
    if (doneBytes < reported + reportEveryBytes || doneBytes >= size) return
    reported = doneBytes
    onProgress?.({ doneBytes, totalBytes: size })
  }

  async function read({ get, extend }: Reading): Promise<void> {
    // The last sample has no end, so that it also shows where the file stops.
    const ask = ({ start, end }: Sample): Promise<Response> =>
      get({ Range: `bytes=${start}-${end === size ? '' : end - 1}` })
    // Under another CID than ours, nothing but every byte shows that it is the same file.
    const [first, ...rest] = samples?.cid === cid ? samples.ranges : []
    const response = await (first ? ask(first) : get())
    // A gateway may ignore the range.
    if (!first || response.status === 200)
      return compare(response, 200, { start: 0, end: size, sha256 }, (doneBytes) => {
        extend()
        report(doneBytes)
      })

    await compare(response, 206, first, extend)
    let done = 1
    await pLimit(samplesAtOnce).map(rest, async (sample) => {
      await compare(await ask(sample), 206, sample, extend)
      report(Math.floor((size * ++done) / (rest.length + 1)))
    })
  }

  await readFromGateways(
    { gateways, uri: `ipfs://${cid}`, verdicts: ['stored-file-differs', 'stored-file-missing'], signal },
    read,
  )
  onProgress?.({ doneBytes: size, totalBytes: size })
}

async function compare(
  response: Response,
  status: number,
  { start, end, sha256 }: Sample,
  onChunk: (doneBytes: number) => void,
): Promise<void> {
  if ([404, 410].includes(response.status)) throw storageError('stored-file-missing')
  if (response.status === 416) throw storageError('stored-file-differs')
  if (response.status !== status) throw storageError('gateway-unreachable', response.status)

  const hash = await createSha256(end - start)
  let doneBytes = 0
  for await (const chunk of chunksOf(response)) {
    doneBytes += chunk.length
    if (doneBytes > end - start) throw storageError('stored-file-differs')
    hash.update(chunk)
    onChunk(doneBytes)
  }
  if ((await hash.digest()) !== sha256) throw storageError('stored-file-differs')
}
