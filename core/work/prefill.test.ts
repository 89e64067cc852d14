import { expect, test } from 'vitest'
import { createDraft, parseDraft } from './draft.ts'
import { listPrefilled, prefill } from './prefill.ts'

const blank = createDraft({ id: 'a', chainId: 1, creator: 'Pen name', now: new Date(0) })
const note = { model: 'm', prompt: 'p', seed: '1' }

function pick(draft, embedded, aiNote) {
  const file = {
    id: 'f',
    name: 'a',
    mediaType: 'image/png',
    size: 1,
    found: { embedded, hasLocation: false, aiNote },
  }
  return parseDraft({ ...draft, file, ...prefill(draft, file) })
}

test('typed words stay, and an earlier file’s words go with it', () => {
  const first = pick(blank, { title: 'One', description: 'First', creator: 'Real name', tags: 'a' })
  expect(listPrefilled(first)).toEqual(['title', 'description', 'tags'])
  const second = pick({ ...first, details: { ...first.details, title: 'Mine' } }, { title: 'Two', tags: 'b' })
  expect(second.details).toEqual({ title: 'Mine', description: '', creator: 'Pen name', tags: 'b' })
})

test('an AI note follows its file until the creator edits or drops it', () => {
  const kept = pick(blank, {}, note)
  expect(kept.aiNote).toEqual(note)
  expect(pick(kept, {}).aiNote).toBeUndefined()
  expect(pick(pick({ ...kept, aiNote: undefined }, {}, note), {}, note).aiNote).toBeUndefined()
  expect(pick({ ...kept, aiNote: { ...note, seed: '2' } }, {}).aiNote.seed).toBe('2')
})

test('a work that is not published gives up its caption and its prompt', () => {
  const found = {
    embedded: { title: 'Heron', description: 'A secret' },
    aiNote: { model: 'm', prompt: 'p', seed: '1' },
  }
  const blank = { details: { title: '', description: '', creator: '', tags: '' } }
  const filled = { ...blank, ...prefill(blank, { id: 'a', found }) }
  const { details, aiNote } = prefill({ ...filled, isUnpublished: true }, { id: 'a', found })
  expect([details.title, details.description, aiNote]).toEqual(['Heron', '', undefined])
})
