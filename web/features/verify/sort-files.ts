import { toProblem } from '#core/base/problem.ts'
import { openProofThread } from '#web/adapters/proof/proof-thread.ts'

export type Dropped = { id: string; file: File }

/** A work can be a zip too, and a damaged proof must still be refused as one and not looked up as a work. */
async function isProof(file: File): Promise<boolean> {
  const { api, settle } = openProofThread()
  try {
    return await settle(api.open(file))
  } catch (error) {
    const { code } = toProblem(error)
    if (code === 'proof-not-one') return false
    if (code === 'proof-too-compressed' || code === 'proof-has-more' || /\bproof\b/i.test(file.name))
      return true
    // A proof begins with its index, whose name follows a header of 30 bytes.
    return (
      (await file
        .slice(30, 40)
        .text()
        .catch(() => '')) === 'proof.json'
    )
  }
}

/** The first proof and the first other file of a drop. */
export async function sortFiles(files: File[]): Promise<{ proof?: Dropped; work?: Dropped }> {
  const sorted: { proof?: Dropped; work?: Dropped } = {}
  for (const file of files.slice(0, 2))
    sorted[(await isProof(file)) ? 'proof' : 'work'] ??= { id: crypto.randomUUID(), file }
  return sorted
}
