import { mkdtemp, readdir, readFile, rm, truncate, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CarReader } from '@ipld/car'
import * as dagCbor from '@ipld/dag-cbor'
import { encode } from 'multiformats/block'
import { CID } from 'multiformats/cid'
import { identity } from 'multiformats/hashes/identity'
import { sha512 } from 'multiformats/hashes/sha2'
import { expect, onTestFinished, test } from 'vitest'
import { flipLastByte, makeDag, noise, serveDags } from '../test/dags.ts'
import { saveDag } from './save-dag.ts'

const MiB = 2 ** 20
const odd = await makeDag(noise('odd', 20_000), { chunk: 1000, width: 3 })
const plain = await makeDag(noise('plain', 600_000))
const names = (blocks) => blocks.map(({ cid }) => `${cid}`).sort()

async function openFolder() {
  const scratch = await mkdtemp(join(tmpdir(), 'colophon-dag-'))
  onTestFinished(() => rm(scratch, { recursive: true }))
  const path = join(scratch, 'dag.car')
  return {
    path,
    list: () => readdir(scratch),
    save: ({ root }, gateways, maxBytes = 10 * MiB) =>
      saveDag(root, { path, scratch, maxBytes, gateways: gateways.map(({ url }) => url) }),
    /** By the CAR library's own reader. */
    async expectWhole({ root, blocks }) {
      const car = await CarReader.fromBytes(await readFile(path))
      expect(`${await car.getRoots()}`).toBe(`${root}`)
      const held = []
      for await (const cid of car.cids()) held.push({ cid })
      expect(names(held)).toEqual(names(blocks))
      for (const { cid, bytes } of blocks) expect(Buffer.compare((await car.get(cid)).bytes, bytes)).toBe(0)
      expect(await readdir(scratch)).toEqual(['dag.car'])
    },
  }
}

test.each(['raw', 'car'])('saves any chunking from a gateway that offers only %s', async (offers) => {
  const folder = await openFolder()
  await folder.save(odd, [await serveDags([odd], { offers })])
  await folder.expectWhole(odd)
})

test('takes a CAR in one request, and leaves out what does not belong', async () => {
  const folder = await openFolder()
  const padded = { ...odd, blocks: [plain.blocks[0], ...odd.blocks.toReversed()] }
  const gateway = await serveDags([padded], { offers: 'car' })
  await folder.save(odd, [gateway])
  await folder.expectWhole(odd)
  expect(gateway.requests).toHaveLength(1)
})

test('follows links in CBOR, under another hash, and asks for no block that is within its CID', async () => {
  const value = { file: odd.root, inline: CID.createV1(0x55, identity.digest(Buffer.from('hi'))) }
  const top = await encode({ value, codec: dagCbor, hasher: sha512 })
  const dag = { root: top.cid, blocks: [top, ...odd.blocks] }
  const folder = await openFolder()
  await folder.save(dag, [await serveDags([dag])])
  await folder.expectWhole(dag)
})

test.each([
  ['CIDv0', 600_000, {}],
  ["Kubo's CIDv1", 600_000, { version: 1, rawLeaves: true }],
  ["Colophon's", 2 * MiB + 1, { version: 1, rawLeaves: true, chunk: MiB, width: 1024 }],
  ['a tree of two levels', 44 * MiB, {}],
  ['one raw block', 50, { version: 1, rawLeaves: true }],
])('encodes plain bytes again: %s', async (name, size, encoding) => {
  const [folder, dag] = [await openFolder(), await makeDag(noise(name, size), encoding)]
  await folder.save(dag, [await serveDags([dag], { offers: 'plain' })], 50 * MiB)
  await folder.expectWhole(dag)
})

test.each([
  ['hello world\n', 'QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o'],
  ['', 'QmbFMke1KXqnYyBBWxB74N4c5SBnJMVAiMNRcGu6x1AwQH'],
])('gives %j the CID that `ipfs add` does', async (content, cid) => {
  const [folder, dag] = [await openFolder(), { root: CID.parse(cid), content }]
  await folder.save(dag, [await serveDags([dag], { offers: 'plain' })])
  expect(await folder.list()).toEqual(['dag.car'])
})

test.each([
  ['raw', 'has a block that does not match its CID'],
  ['car', 'has a block that does not match its CID'],
  ['plain', 'gives only plain bytes, and no known chunking of them has this CID'],
])(
  'keeps nothing from a gateway that tampers with %s answers, and goes on to the next',
  async (offers, fault) => {
    const folder = await openFolder()
    const liar = await serveDags([plain], { offers, alter: flipLastByte })
    await expect(folder.save(plain, [liar])).rejects.toThrow(`${liar.url} ${fault}`)
    expect(await folder.list()).toEqual([])
    await folder.save(plain, [liar, await serveDags([plain])])
    await folder.expectWhole(plain)
  },
)

test('stops at the size limit, and at a block or a section that never ends', async () => {
  const folder = await openFolder()
  await expect(folder.save(odd, [await serveDags([odd])], 5000)).rejects.toThrow('is over 4.9 KiB')

  const endless = (head) => (body) =>
    new ReadableStream({
      start: (stream) => stream.enqueue(head(body)),
      pull: (stream) => stream.enqueue(new Uint8Array(65_536)),
    })
  const block = await serveDags([odd], { alter: endless((body) => body) })
  await expect(folder.save(odd, [block])).rejects.toThrow('sent more than the size limit')
  const alter = endless(() => Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0x7f))
  const section = await serveDags([odd], { offers: 'car', alter })
  await expect(folder.save(odd, [section], Number.POSITIVE_INFINITY)).rejects.toThrow('sent a broken CAR')
})

test('waits out a rate limit', async () => {
  let refusals = 2
  const busy = () => new Response(null, { status: 429, headers: { 'retry-after': '0' } })
  const folder = await openFolder()
  await folder.save(plain, [await serveDags([plain], { alter: (body) => (refusals-- > 0 ? busy() : body) })])
  await folder.expectWhole(plain)
})

test('resumes, repairs, and fetches no block twice', async () => {
  const folder = await openFolder()
  const lost = `${odd.blocks[0].cid}`
  const lacking = await serveDags([{ ...odd, blocks: odd.blocks.slice(1) }])
  await expect(folder.save(odd, [lacking])).rejects.toThrow(lacking.url)
  expect(await folder.list()).toEqual(['dag.car.partial'])

  const gateway = await serveDags([odd])
  const asked = async () => {
    gateway.requests.length = 0
    await folder.save(odd, [gateway])
    await folder.expectWhole(odd)
    return gateway.requests.map(({ cid }) => cid)
  }
  const rest = await asked()
  expect(rest).toContain(lost)
  const served = lacking.requests.map(({ cid }) => cid).filter((cid) => cid !== lost)
  expect(rest.filter((cid) => served.includes(cid))).toEqual([])
  expect(await asked()).toEqual([])

  const whole = await readFile(folder.path)
  await writeFile(folder.path, flipLastByte(whole))
  expect(await asked()).toHaveLength(1)
  await truncate(folder.path, whole.length - 10)
  expect(await asked()).toHaveLength(1)
  await writeFile(folder.path, 'junk', { flag: 'a' })
  expect(await asked()).toEqual([])
  expect(whole.equals(await readFile(folder.path))).toBe(true)
})
