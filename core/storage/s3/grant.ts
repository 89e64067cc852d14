import type { Address } from 'viem'
import type { CarTarget, FileClaim } from '#core/site/api.ts'
import type { PackedFile, ReadProgress } from '#core/storage/pack/pack.ts'
import { storageError } from '#core/storage/problems.ts'
import type { Transport } from '#core/storage/provider.ts'
import { requestTargets } from '#core/storage/request-targets.ts'
import { claimCar, measureCar } from './car.ts'

export type S3Grant = {
  kind: 's3'
  address: Address
  /** Kept for a renewal, which then need not read the files. */
  cars: FileClaim[]
  /** By the CID of the file. */
  targets: Record<string, CarTarget>
}

type Parameters = {
  address: Address
  files: PackedFile[]
  signal?: AbortSignal
  onProgress?: (progress: ReadProgress) => void
}

export async function requestS3Grant(
  transport: Pick<Transport, 'callApi'>,
  { address, files, signal, onProgress }: Parameters,
): Promise<S3Grant> {
  const totalBytes = files.reduce((sum, { pack }) => sum + measureCar(pack), 0)
  let doneBytes = 0
  const onRead = (bytes: number): void => {
    signal?.throwIfAborted()
    doneBytes += bytes
    onProgress?.({ doneBytes, totalBytes })
  }

  const cars: FileClaim[] = []
  for (const file of files) {
    if (file.blob.size !== file.pack.size) throw storageError('file-changed')
    cars.push({ root: file.pack.cid, ...(await claimCar(file, onRead)) })
  }
  const targets = await requestTargets<CarTarget>(transport, { address, files: cars, signal })
  return { kind: 's3', address, cars, targets }
}
