import type { ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

const unsaved: Problem = {
  code: 'draft-unsaved',
  what: 'This browser is not saving your draft.',
  why: 'Its storage is full or switched off, so closing this tab could lose what you have entered.',
  how: 'You can carry on. Keep the tab open until you have finished.',
}

export function UnsavedNote({ areSaved }: { areSaved: boolean }): ReactNode {
  return areSaved ? null : <ProblemNote problem={unsaved} tone="notice" className="mb-8" />
}
