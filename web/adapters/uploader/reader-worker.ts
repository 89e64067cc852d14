// A Web Worker for the whole-file SHA-256, which cannot be split and takes as long as all the other hashing.

import { expose, transfer } from 'comlink'
import type { Hex } from 'viem'
import { type HashingReader, openReader } from '#core/storage/pack/open-reader.ts'
import { type Outcome, toOutcome } from '#web/adapters/thread.ts'

let reader: HashingReader

const api = {
  open(file: Blob): void {
    reader = openReader(file)
  },
  async next(buffer: ArrayBuffer, length: number): Promise<Outcome<Uint8Array<ArrayBuffer>>> {
    const outcome = await toOutcome(reader.next(buffer, length))
    return transfer(outcome, 'value' in outcome ? [outcome.value.buffer] : [])
  },
  digest: (): Promise<Outcome<Hex>> => toOutcome(reader.digest()),
}

export type ReaderApi = typeof api

expose(api)
