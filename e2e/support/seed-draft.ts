import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { inspectFile } from '#core/file-metadata/inspect-file.ts'
import { createDraft, draftPath } from '#core/work/draft.ts'
import { blankPath } from './browser-pool.ts'

/** Runs in the page. */
async function writeDraft({ draft, base64 }) {
  const { network } = await (await fetch('/api/config')).json()
  const blob = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))])
  const request = indexedDB.open('colophon', 1)
  request.onupgradeneeded = () => {
    request.result.createObjectStore('drafts', { keyPath: 'id' })
    request.result.createObjectStore('blobs')
  }
  await new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }))
  const writing = request.result.transaction(['drafts', 'blobs'], 'readwrite')
  writing.objectStore('drafts').put({ ...draft, chainId: network.id })
  writing.objectStore('blobs').put({ id: draft.file.id, blob }, [draft.id, 'file'])
  await new Promise((oncomplete, onerror) => Object.assign(writing, { oncomplete, onerror }))
  request.result.close()
}

/** Stores the draft that filling in the steps with `work` would leave, and gives the path of its Review. */
export async function seedDraft(page, work) {
  const { file, title = 'Harbour at dusk', description = '', creator = '', tags = '', parents = [] } = work
  const { commercial = false, derivatives = true, royalty = '', fee = '' } = work
  const { name, buffer } =
    typeof file === 'string' ? { name: basename(file), buffer: await readFile(file) } : file
  const { mediaType, ...found } = await inspectFile(new File([buffer], name))
  const fileId = randomUUID()
  const draft = {
    ...createDraft({ id: randomUUID(), chainId: 0, creator, now: new Date() }),
    file: { id: fileId, name, mediaType, size: buffer.length, found },
    prefilled: { fileId, details: {} },
    details: { title, description, creator, tags },
    answers: { commercial, derivatives, royalty, fee },
    parents,
  }
  if (page.url() === 'about:blank') await page.goto(blankPath)
  await page.evaluate(writeDraft, { draft, base64: buffer.toString('base64') })
  return draftPath(draft, 'review')
}
