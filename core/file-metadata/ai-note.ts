import type { FormResult } from '#core/base/problem.ts'
import { tidyLine, tidyParagraphs, tooLong, truncate } from '#core/base/text.ts'

/** A creator's statement that a work was made with AI. The seed is text, since it can exceed 2^53. */
export type AiNote = { model: string; prompt: string; seed: string }

export const emptyAiNote: AiNote = { model: '', prompt: '', seed: '' }

const limits = { model: 200, prompt: 5000, seed: 40 }

function tidy({ model = '', prompt = '', seed = '' }: Partial<AiNote>): AiNote {
  return { model: tidyLine(model), prompt: tidyParagraphs(prompt), seed: tidyLine(seed) }
}

export function parseAiNote(note: AiNote): FormResult<AiNote, keyof AiNote> {
  const value = tidy(note)
  const problems = {
    model: tooLong('The model’s name', value.model, limits.model),
    prompt: tooLong('The prompt', value.prompt, limits.prompt),
    seed: tooLong('The seed', value.seed, limits.seed),
  }
  return Object.values(problems).some(Boolean) ? { problems } : { value, problems }
}

/** Truncates a note that was read from a file or from metadata, where nobody can be asked to shorten it. */
export function clipAiNote(note: Partial<AiNote>): AiNote {
  const { model, prompt, seed } = tidy(note)
  return {
    model: truncate(model, limits.model),
    prompt: truncate(prompt, limits.prompt),
    seed: truncate(seed, limits.seed),
  }
}
