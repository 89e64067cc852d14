// The Web Worker that hashes, zips and checks, so that a large file does not stall the page.

import { expose } from 'comlink'
import type { Hex } from 'viem'
import { checkProof } from '#core/proof/check-proof.ts'
import { openProof, type RandomAccessFile } from '#core/proof/open-proof.ts'
import type { ProofReport } from '#core/proof/report.ts'
import { writeZip, type ZipEntry } from '#core/proof/write-zip.ts'
import { hashBlob } from '#core/storage/pack/open-reader.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { type Outcome, toOutcome } from '#web/adapters/thread.ts'

const toSource = (blob: Blob): RandomAccessFile => ({
  size: blob.size,
  read: (start, length) => readFile(blob.slice(start, start + length), length),
})

const api = {
  hash: (blob: Blob, onProgress?: (fraction: number) => void): Promise<Outcome<Hex>> =>
    toOutcome(hashBlob(blob, onProgress)),
  zip: (entries: ZipEntry[]): Promise<Outcome<Blob>> => toOutcome(writeZip(entries)),
  open: (blob: Blob): Promise<Outcome<true>> => toOutcome(openProof(toSource(blob)).then(() => true)),
  check: (blob: Blob, given?: Hex): Promise<Outcome<ProofReport>> =>
    toOutcome(openProof(toSource(blob)).then((archive) => checkProof(archive, given))),
}

export type ProofApi = typeof api

expose(api)
