// The four contenders, each from a picked file to stored.

import { create } from '@storacha/client'
import { parse as parseProof } from '@storacha/client/proof'
import { uploadServiceConnection } from '@storacha/client/service'
import { StoreMemory } from '@storacha/client/stores/memory'
import { DID } from '@ucanto/core'
import { ed25519 } from '@ucanto/principal'
import { openHeadStart } from '#core/storage/head-start.ts'
import { startUploader, uploader } from '#web/adapters/uploader/uploader.ts'

async function raw(file, { putUrl }) {
  const { ok } = await fetch(putUrl, { method: 'PUT', body: file })
  if (!ok) throw new Error('The raw PUT was refused.')
}

async function stock(file, { storage, key, proof }, options = {}) {
  const connection = uploadServiceConnection({ url: new URL(storage.url), id: DID.parse(storage.did) })
  const client = await create({
    principal: ed25519.parse(key),
    store: new StoreMemory(),
    serviceConf: { access: connection, upload: connection, filecoin: connection, gateway: connection },
    receiptsEndpoint: new URL('/receipt/', storage.url),
  })
  await client.setCurrentSpace((await client.addSpace(await parseProof(proof))).did())
  // Playwright copies a body of plain bytes out of the browser, and dies of a large one.
  const fetchWithUploadProgress = (url, init) => fetch(url, { ...init, body: new Blob([init.body]) })
  return { cid: String(await client.uploadFile(file, { ...options, fetchWithUploadProgress })) }
}

async function colophon(blob, { storage, address }) {
  const began = performance.now()
  // As when Register is pressed the moment the file is picked.
  const ahead = openHeadStart(uploader, { storage, address, blob })
  const pack = await uploader.packFile(blob, { onProgress: ({ shard }) => shard && ahead.offer(shard) })
  ahead.close()
  const files = [{ blob, pack }]
  const packMs = performance.now() - began
  const grant = await uploader.requestGrant({ storage, address, files })
  await uploader.uploadFiles({ storage, grant, files, onProgress() {} })
  return { ...files[0].pack, packMs }
}

const contenders = { raw, stock, lean: (file, given) => stock(file, given, { pieceHasher: null }), colophon }

let stored = {}

async function upload(name, given) {
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()))
  const tasks = []
  observer.observe({ type: 'longtask' })
  const began = performance.now()
  stored = await contenders[name](document.querySelector('input').files[0], given)
  const ms = performance.now() - began
  // A task is reported once it has ended.
  await new Promise(requestAnimationFrame)
  const taskMs = Math.max(0, ...[...tasks, ...observer.takeRecords()].map(({ duration }) => duration))
  return { ms, taskMs, packMs: stored?.packMs, cid: stored?.cid, sha256: stored?.sha256 }
}

async function readBack({ gateways }) {
  const began = performance.now()
  await uploader.verifyStored({ gateways, pack: stored })
  return performance.now() - began
}

/** The stepper starts the engine as it opens, before there is a file. The stock client is loaded by then too. */
async function openStepper() {
  await startUploader().api.cancel(0)
}

Object.assign(window, { openStepper, upload, readBack })
