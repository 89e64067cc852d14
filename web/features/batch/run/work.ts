import { type Address, type Hex, sha256, stringToBytes } from 'viem'
import { type AiNote, parseAiNote } from '#domain/ai-note.ts'
import type { Batch, BatchFile } from '#domain/batch/batch.ts'
import type { Entry } from '#domain/batch/entries.ts'
import type { License } from '#domain/license/terms.ts'
import type { Plan } from '#domain/manifest/manifest.ts'

export type ReadFile = BatchFile & Required<Pick<BatchFile, 'facts'>>

/** A row with nothing missing. What is stored and what is signed are both made from this one object. */
export type BatchWork = Pick<Plan, 'details' | 'externalUrl' | 'traits'> & {
  sha256: Hex
  file: ReadFile
  cover?: ReadFile
  extras: ReadFile[]
  aiNote?: AiNote
  license: License
}

export function toWork({ state, plan, files, aiNote }: Entry): BatchWork | undefined {
  if (state !== 'ready' || !plan?.license) return undefined
  const { details, externalUrl, traits, license } = plan
  const [file, ...rest] = files as [ReadFile, ...ReadFile[]]
  const cover = plan.cover ? rest.shift() : undefined
  const note = aiNote && parseAiNote(aiNote).value
  return { sha256: file.facts.sha256, file, cover, extras: rest, details, externalUrl, traits, license, aiNote: note }
}

/** While this is the same, so are the work's documents, and nothing need be stored again. */
export function toBasis(work: BatchWork, { removesLocations }: Batch, owner: Address): Hex {
  const { file, cover, extras, license: _, ...words } = work
  const contents = [file, cover, ...extras].map((each) => [each?.facts.sha256, each?.facts.hasLocation && removesLocations])
  return sha256(stringToBytes(JSON.stringify([words, contents, extras.map(({ path }) => path), owner])))
}

/** What storing it takes, with a generous allowance for its thumbnail and documents. */
export function measureWork({ file, extras }: BatchWork): number {
  return [file, ...extras].reduce((sum, { size }) => sum + size, Math.min(file.size, 100_000) + 8000)
}
