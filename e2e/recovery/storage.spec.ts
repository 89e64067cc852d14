import { randomBytes } from 'node:crypto'
import { mkdir, rm, writeFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { inspect } from '../support/inspect.ts'
import { test } from './scene.ts'

const cors = { headers: { 'access-control-allow-origin': '*' } }

/** Answers storage's PUTs with `fault`, and lets everything else through. */
const breakPuts = ({ context, site }, fault) =>
  context.route(`${new URL(site.storage.url).origin}/**`, (route) =>
    route.request().method() === 'PUT' ? fault(route) : route.fallback(),
  )

// The other faults of storage are in core/work/register/storage-faults.test.ts.
test('an upload that is refused, or cut off, is told as such by the browser', async ({
  scene,
  stepper,
  context,
}) => {
  await scene.prepare()
  for (const [fault, code] of [
    [(route) => route.fulfill({ ...cors, status: 403 }), 'storage-refused'],
    [(route) => route.abort('connectionreset'), 'storage-unreachable'],
  ]) {
    await breakPuts(scene, fault)
    await stepper.button('Register').click()
    await stepper.expectStop('upload', code)
    await context.unrouteAll()
  }
  expect(scene.wallet.transactionPrompts).toBe(0)
})

/** Too large to keep with a draft, and two shards long. */
async function writeLargeFile(folder, name = 'master.bin') {
  await mkdir(folder, { recursive: true })
  const bytes = randomBytes(26 * 2 ** 20)
  await writeFile(`${folder}/${name}`, bytes)
  return { path: `${folder}/${name}`, bytes }
}

test('a large file is asked for again, only the same one is taken, and what is stored is skipped', async ({
  scene,
  stepper,
  page,
  context,
}, { outputDir }) => {
  const { path, bytes } = await writeLargeFile(outputDir)
  const other = await writeLargeFile(`${outputDir}/other`)
  const { shards } = await packFile(new Blob([bytes]))
  const sizes = []
  context.on('response', (response) => {
    const request = response.request()
    if (request.method() === 'PUT' && response.ok())
      sizes.push(Number(new URL(request.url()).searchParams.get('size')))
  })

  await scene.fillIn({ file: path })
  const lastShard = shards[1].digest.slice(2)
  await breakPuts(scene, (route) =>
    route.request().url().includes(lastShard) ? undefined : route.fallback(),
  )
  await stepper.button('Register').click()
  await expect.poll(() => sizes).toContain(shards[0].size)
  await page.reload()
  await context.unrouteAll({ behavior: 'ignoreErrors' })
  await stepper.expectStop('fields', 'file-needed')

  await stepper.pick(other.path)
  await expect(stepper.problem('file-different')).toBeVisible()
  await inspect(page, 'file-again')
  await stepper.pick(path)
  await expect(page.locator('input[type=file]')).toBeHidden()
  ;(await scene.toPrompt()).decline()
  await stepper.expectStop('register', 'declined')
  expect(sizes.filter((size) => size > 2 ** 20)).toEqual(shards.map(({ size }) => size))

  // Once it is stored, the file is not needed at all.
  await page.reload()
  await expect(stepper.button('Disconnect')).toBeVisible()
  await scene.retry()
  await scene.expectOne({ prompts: 2 })
})

test('a large file that changes, then disappears, on disk stops the run until it is back', async ({
  scene,
  stepper,
  page,
}, { outputDir }) => {
  const { path, bytes } = await writeLargeFile(outputDir)
  await scene.fillIn({ file: path })
  await expect(page.getByRole('button', { name: 'Copy the fingerprint' })).toBeVisible()

  for (const upset of [() => writeFile(path, randomBytes(bytes.length)), () => rm(path)]) {
    await upset()
    await stepper.button('Register').click()
    await stepper.expectStop('fields', 'file-unreadable')
    await writeFile(path, bytes)
    await stepper.pick(path)
    await expect(stepper.problem('file-unreadable')).toBeHidden()
  }
  await scene.retry()
  await scene.expectOne({ prompts: 1 })
})

test('a small file that disappears on disk is registered as it was reviewed', async ({ scene, stepper }, {
  outputDir,
}) => {
  await mkdir(outputDir, { recursive: true })
  await writeFile(`${outputDir}/poem.txt`, `A poem ${Math.random()}`)
  await scene.fillIn({ file: `${outputDir}/poem.txt` })
  await rm(`${outputDir}/poem.txt`)
  await stepper.button('Register').click()
  await scene.expectOne({ prompts: 1 })
})

const browserFaults = {
  full: () => {
    const refuse = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
    IDBObjectStore.prototype.put = refuse
    Storage.prototype.setItem = refuse
  },
  unavailable: () => {
    const denial = new DOMException('Denied', 'SecurityError')
    const get = () => {
      throw denial
    }
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get })
    LockManager.prototype.request = () => Promise.reject(denial)
  },
}

for (const [name, fault] of Object.entries(browserFaults)) {
  test(`browser storage is ${name}: the page says so, and a work begun again is still not paid for twice`, async ({
    scene,
    stepper,
    context,
  }) => {
    await context.addInitScript(fault)
    const work = { file: { name: 'poem.txt', mimeType: '', buffer: randomBytes(99) } }
    await scene.fillIn(work)
    await expect(stepper.problem('draft-unsaved')).toBeVisible()
    await scene.toPending()

    await stepper.toReview(work)
    await stepper.button('Register').click()
    await expect(stepper.row('register')).toContainText('Waiting for an earlier transaction')
    await scene.mine()
    await scene.expectOne({ prompts: 1 })
  })
}
