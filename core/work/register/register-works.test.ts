import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { expect, test, vi } from 'vitest'
import { connect, createRunOptions } from '#cli/client/connect.ts'
import { readConfig } from '#cli/client/read-config.ts'
import { openServices } from '#cli/test/open-site.ts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { getProgress } from '#core/work/fields.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { registerWorks } from './register-works.ts'
import { prepareWork } from './store-works.ts'

const { url } = await (await openServices()).startSite()
const config = await readConfig(url)

async function newCreator() {
  const context = connect(url, config, privateKeyToAccount(generatePrivateKey()))
  await fundWallet(context.site.client, { address: context.account })
  return {
    ...context,
    register: (parameters) => registerWorks(context, parameters, createRunOptions(context)),
  }
}

async function newWork(title, { coCreators, ...change } = {}) {
  const blob = new Blob([randomUUID()])
  const pack = await packFile(blob)
  return {
    id: title,
    fields: { title, description: '', creator: '', tags: [], coCreators },
    createdAt: new Date().toISOString(),
    licensing: { license: { kind: 'commercial-remix', fee: parseEther('1'), share: 5_000_000 } },
    file: { mediaType: 'text/plain', size: blob.size, open: async () => ({ blob, pack }) },
    getSha256: async () => pack.sha256,
    ...change,
  }
}

const unreadable = {
  mediaType: 'text/plain',
  size: 1,
  open: () => Promise.reject(new ProblemError(fileProblems.unreadable)),
}

test('originals share a transaction, and a paid remix or a split takes its own', async () => {
  const [author, creator] = [await newCreator(), await newCreator()]
  const [parent] = await author.register({ works: [await newWork('Parent')] })
  const licensing = { parents: [{ ipId: parent.ipId }], fee: parseEther('1'), share: 5_000_000 }
  const works = await Promise.all([
    newWork('First'),
    newWork('Second'),
    newWork('Remix', { licensing }),
    newWork('Another remix', { licensing }),
    newWork('Split', { coCreators: [{ name: 'Bo', address: author.account, share: 25_000_000 }] }),
  ])

  const registrations = await creator.register({ works })
  const hashes = registrations.map(({ hash }) => hash)
  expect(registrations.map(({ id }) => id)).toEqual(works.map(({ id }) => id))
  expect(hashes.map((hash) => hashes.indexOf(hash))).toEqual([0, 0, 2, 3, 4])
  const { remixCount } = await getAsset(creator.site.client, { ...config.network, ipId: parent.ipId })
  expect(remixCount).toBe(2)
})

test('one unreadable file stops everything before any upload, unless the run is a batch', async () => {
  const creator = await newCreator()
  const works = [await newWork('Bad', { file: unreadable }), await newWork('Good')]
  const uploadFiles = vi.spyOn(creator.uploader, 'uploadFiles')
  await expect(creator.register({ works })).rejects.toMatchObject({ problem: { code: 'file-unreadable' } })
  expect(uploadFiles).not.toHaveBeenCalled()

  const onSkipped = vi.fn()
  expect(await creator.register({ works, onSkipped })).toMatchObject([{ id: 'Good' }])
  expect(onSkipped.mock.calls).toMatchObject([[{ id: 'Bad' }, { problem: { code: 'file-unreadable' } }]])
})

test('a version 1 draft still gives the documents that it has saved', async () => {
  const drafts = []
  JSON.parse(readFileSync('e2e/formats/v1/browser.json', 'utf8'), (_, value) => {
    if (value?.intent) drafts.push(value)
    return value
  })
  expect(drafts).toHaveLength(2)

  for (const draft of drafts) {
    const { media, thumbnail } = JSON.parse(draft.intent.basis)
    const { fields, license } = getProgress(draft, config).submission
    const getDocuments = vi.fn(async () => draft.intent.documents)
    const work = {
      ...{ fields, createdAt: draft.createdAt, licensing: { license }, getDocuments },
      file: { mediaType: media.type, open: async () => ({ pack: media }) },
      getThumbnail: async () => new Blob(),
    }
    const context = { account: draft.account, uploader: { packFile: async () => thumbnail } }
    const prepared = await prepareWork(context, work, { signal: new AbortController().signal })
    await prepared.packDocuments(new Map())
    expect(JSON.stringify(getDocuments.mock.calls[0][0])).toBe(draft.intent.basis)
  }
})
