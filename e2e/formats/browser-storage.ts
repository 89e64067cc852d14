// Raw IndexedDB and none of the app's code, so that a change to the app cannot change a fixture.

import { blankPath } from '../support/browser-pool.ts'

/** All that the site has stored in this browser, as JSON. */
export async function readStorage(context) {
  const page = await context.newPage()
  await page.goto(blankPath)
  const storage = await page.evaluate(async () => {
    const settle = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result)
        request.onerror = () => reject(request.error)
      })
    const db = await settle(indexedDB.open('colophon'))
    const read = (store, method) => settle(db.transaction(store).objectStore(store)[method]())
    const keys = await read('blobs', 'getAllKeys')
    const blobs = (await read('blobs', 'getAll')).map(async ({ id, blob }, index) => ({
      key: keys[index],
      id,
      type: blob.type,
      base64: btoa(String.fromCharCode(...new Uint8Array(await blob.arrayBuffer()))),
    }))
    return {
      version: db.version,
      drafts: await read('drafts', 'getAll'),
      blobs: await Promise.all(blobs),
      local: { ...localStorage },
    }
  })
  await page.close()
  return storage
}

/** Fills a browser that has never opened the site with what `readStorage` gave. */
export async function writeStorage(page, storage) {
  await page.goto(blankPath)
  await page.evaluate(async ({ version, drafts, blobs, local }) => {
    Object.assign(localStorage, local)
    const request = indexedDB.open('colophon', version)
    request.onupgradeneeded = () => {
      const draftStore = request.result.createObjectStore('drafts', { keyPath: 'id' })
      const blobStore = request.result.createObjectStore('blobs')
      for (const draft of drafts) draftStore.put(draft)
      for (const { key, id, type, base64 } of blobs) {
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
        blobStore.put({ id, blob: new Blob([bytes], { type }) }, key)
      }
    }
    await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }))
    request.result.close()
  }, storage)
}
