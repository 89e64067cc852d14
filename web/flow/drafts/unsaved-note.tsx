import type { ReactNode } from 'react'
import type { Problem } from '#domain/problem.ts'
import { ProblemNote } from '#ui/problem-note.tsx'
import { useDrafts } from './use-drafts.ts'

const unsaved: Problem = {
  code: 'draft-unsaved',
  what: 'This browser is not saving your draft.',
  why: 'Its storage is full or switched off, so closing this tab could lose what you have entered.',
  how: 'You can carry on. Keep the tab open until the work is registered.',
}

export function UnsavedNote(): ReactNode {
  return useDrafts().areSaved ? null : <ProblemNote problem={unsaved} tone="notice" className="mb-8" />
}
