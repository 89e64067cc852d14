import { proxy } from 'comlink'
import type { Hex } from 'viem'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { ProofReport } from '#core/proof/report.ts'
import type { ZipEntry } from '#core/proof/write-zip.ts'
import { openThread, type Thread } from '#web/adapters/thread.ts'
import type { ProofApi } from './proof-worker.ts'

type ProofThread = {
  hash(blob: Blob, onProgress?: (fraction: number) => void): Promise<Hex>
  zip(entries: ZipEntry[]): Promise<Blob>
  isProof(file: File): Promise<boolean>
  check(zip: Blob, given?: Hex): Promise<ProofReport>
}

let thread: Thread<ProofApi> | undefined

/** Once this has loaded, a proof can be checked with no network. */
export function openProofThread(): ProofThread {
  if (!thread || thread.crashed.aborted)
    thread = openThread(new Worker(new URL('./proof-worker.ts', import.meta.url), { type: 'module' }))
  const { api, settle } = thread
  return {
    hash: (blob, onProgress) => settle(api.hash(blob, onProgress && proxy(onProgress))),
    zip: (entries) => settle(api.zip(entries)),
    isProof: (file) => settle(api.open(file)).catch((error) => isDamagedProof(file, toProblem(error))),
    check: (zip, given) => settle(api.check(zip, given)),
  }
}

/** A work can be a zip too, but a damaged proof must be refused as a proof, and not looked up as a work. */
async function isDamagedProof(file: File, { code }: Problem): Promise<boolean> {
  if (code === 'proof-not-one') return false
  if (code === 'proof-too-compressed' || code === 'proof-has-more' || /\bproof\b/i.test(file.name))
    return true
  // A proof begins with its index, whose name follows a header of 30 bytes.
  const firstName = file.slice(30, 40).text()
  return (await firstName.catch(() => '')) === 'proof.json'
}
