import { type Address, type Hex, sha256, stringToBytes } from 'viem'
import { type AiNote, parseAiNote } from '#core/file-metadata/ai-note.ts'
import type { Removal } from '#core/file-metadata/make-copy.ts'
import type { License } from '#core/license/terms.ts'
import type { PlannedWork } from '#core/manifest/manifest.ts'
import type { Batch, BatchFile } from './batch.ts'
import type { BatchEntry } from './entries.ts'

export type ReadFile = BatchFile & Required<Pick<BatchFile, 'facts'>>

/** A row with nothing missing. What is stored and what is signed are both made from this one object. */
export type BatchWork = Pick<PlannedWork, 'details' | 'externalUrl' | 'traits'> & {
  sha256: Hex
  file: ReadFile
  cover?: ReadFile
  extras: ReadFile[]
  aiNote?: AiNote
  license: License
}

export function toWork({ state, plan, files, aiNote }: BatchEntry): BatchWork | undefined {
  if (state !== 'ready' || !plan?.license) return undefined
  const { details, externalUrl, traits, license } = plan
  const [file, ...rest] = files as [ReadFile, ...ReadFile[]]
  const cover = plan.cover ? rest.shift() : undefined
  const note = aiNote && parseAiNote(aiNote).value
  return {
    sha256: file.facts.sha256,
    file,
    cover,
    extras: rest,
    details,
    externalUrl,
    traits,
    license,
    aiNote: note,
  }
}

/** What the creator has chosen not to publish, and this file of the work holds. */
export function listRemovals(work: BatchWork, file: ReadFile, { removesLocations }: Batch): Removal[] {
  const { hasLocation, aiNote } = file.facts
  return [
    ...(hasLocation && removesLocations ? (['location'] as const) : []),
    ...(aiNote && file === work.file && !work.aiNote ? (['parameters'] as const) : []),
  ]
}

/** While this is the same, so are the work's documents, and nothing need be stored again. */
export function hashInputs(work: BatchWork, batch: Batch, owner: Address): Hex {
  const { file, cover, extras, license: _, ...words } = work
  const contents = [file, cover, ...extras].map(
    (each) => each && [each.facts.sha256, listRemovals(work, each, batch)],
  )
  return sha256(stringToBytes(JSON.stringify([words, contents, extras.map(({ path }) => path), owner])))
}
