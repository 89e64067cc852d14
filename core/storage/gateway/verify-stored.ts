import pLimit from 'p-limit'
import { chunksOf } from '#core/base/read-body.ts'
import { createSha256 } from '#core/base/sha256.ts'
import type { Pack, ReadProgress, Sample } from '#core/storage/pack/pack.ts'
import { hasCode, storageError } from '#core/storage/problems.ts'
import { type FetchPolicy, fetchFromGateways, type SendRequest } from './fetch-from-gateways.ts'

export type VerifyParameters = {
  gateways: readonly string[]
  pack: Pick<Pack, 'cid' | 'sha256' | 'size' | 'samples'>
  signal?: AbortSignal
  onProgress?: (progress: ReadProgress) => void
}

const reportEveryBytes = 1024 * 1024
const parallelSamples = 4
const policy: FetchPolicy = { timeoutMs: 15_000, init: { cache: 'no-store' } }
/** When gateways fail in different ways, the first of these is reported. */
const failureCodes = ['stored-file-differs', 'stored-file-missing'] as const

/** Reads a file back as the public will. A provider can accept a root that it does not hold. */
export async function verifyStored({ gateways, pack, signal, onProgress }: VerifyParameters): Promise<void> {
  const { cid, size, sha256, samples } = pack
  let reported = 0
  function report(doneBytes: number): void {
    if (doneBytes < reported + reportEveryBytes || doneBytes >= size) return
    reported = doneBytes
    onProgress?.({ doneBytes, totalBytes: size })
  }

  // The last sample has no end, so that it also shows where the file stops.
  const toRequest = ({ start, end }: Sample): Pick<RequestInit, 'headers'> => ({
    headers: { Range: `bytes=${start}-${end === size ? '' : end - 1}` },
  })
  // Under another CID than ours, only reading every byte shows that it is the same file.
  const [first, ...rest] = samples?.cid === cid ? samples.ranges : []

  async function verify(send: SendRequest): Promise<true> {
    const isWhole = await send(first ? toRequest(first) : {}, async (response, extend) => {
      // A gateway may ignore the range.
      if (first && response.status !== 200) return compare(response, 206, first, extend)
      await compare(response, 200, { start: 0, end: size, sha256 }, (doneBytes) => {
        extend()
        report(doneBytes)
      })
      return true
    })
    if (isWhole) return true
    let done = 1
    await pLimit(parallelSamples).map(rest, async (sample) => {
      await send(toRequest(sample), (response, extend) => compare(response, 206, sample, extend))
      report(Math.floor((size * ++done) / (rest.length + 1)))
    })
    return true
  }

  const { value, errors } = await fetchFromGateways(
    { gateways, uri: `ipfs://${cid}`, policy, signal },
    verify,
  )
  if (!value) {
    const code = failureCodes.find((code) => errors.some((error) => hasCode(error, code)))
    throw storageError(code ?? 'gateway-unreachable', errors)
  }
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
