import { createHash, randomBytes } from 'node:crypto'
import { CarReader } from '@ipld/car'
import { configure } from '@ipld/unixfs'
import { withMaxChunkSize } from '@ipld/unixfs/file/chunker/fixed'
import { withWidth } from '@ipld/unixfs/file/layout/balanced'
import { UnixFS } from '@storacha/upload-client'
import * as raw from 'multiformats/codecs/raw'
import { expect, onTestFinished, test, vi } from 'vitest'
import { shardBytes } from './pack.ts'
import { packFile } from './pack-file.ts'
import { toShardBlob } from './shard.ts'
import { chunkBytes, encodeLeaf, encodeTree } from './unixfs.ts'

const hex = (bytes) => `0x${createHash('sha256').update(bytes).digest('hex')}`
const around = (size) => [size - 1, size, size + 1]

test.each([0, 1, ...around(chunkBytes), ...around(shardBytes), 2 * shardBytes + 1])(
  'packs %i bytes as the stock encoder does',
  async (size) => {
    const bytes = randomBytes(size)
    const file = new Blob([bytes])
    const pack = structuredClone(await packFile(file))
    const stock = await UnixFS.encodeFile(file)
    expect(pack).toMatchObject({ cid: String(stock.cid), sha256: hex(bytes), size })

    const cids = []
    for (const shard of pack.shards) {
      const car = new Uint8Array(await toShardBlob(file, shard).arrayBuffer())
      expect([hex(car), car.length]).toEqual([shard.digest, shard.size])
      for await (const cid of (await CarReader.fromBytes(car)).cids()) cids.push(String(cid))
    }
    expect(cids.sort()).toEqual(stock.blocks.map(({ cid }) => String(cid)).sort())
  },
)

// With chunks of two bytes, in place of files of 1 and 2 GiB.
test.each([...around(1024), 2048, 2049])('builds the stock tree over %i leaves', async (count) => {
  const bytes = new Uint8Array(Uint16Array.from({ length: count }, (_, i) => i).buffer)
  const settings = configure({
    fileChunkEncoder: raw,
    smallFileEncoder: raw,
    chunker: withMaxChunkSize(2),
    fileLayout: withWidth(1024),
  })
  const leaves = Array.from({ length: count }, (_, i) => encodeLeaf(bytes.slice(2 * i, 2 * i + 2), 2 * i))
  const { root } = await encodeTree(await Promise.all(leaves))
  expect(String(root)).toBe(String((await UnixFS.encodeFile(new Blob([bytes]), { settings })).cid))
})

test('stores a repeated block once', async () => {
  const silence = new Blob([new Uint8Array(2 * shardBytes + chunkBytes)])
  const { cid, shards } = await packFile(silence)
  expect(cid).toBe(String((await UnixFS.encodeFile(silence)).cid))
  expect(shards.map(({ size }) => Math.round(size / chunkBytes))).toEqual([1, 0])
})

test('reports progress, and stops reading when cancelled', async () => {
  const controller = new AbortController()
  const reports = []
  const onProgress = (progress) => {
    reports.push(progress)
    controller.abort('Enough')
  }
  const file = new Blob([new Uint8Array(shardBytes + 1)])
  await expect(packFile(file, { signal: controller.signal, onProgress })).rejects.toBe('Enough')
  expect(reports).toMatchObject([{ doneBytes: shardBytes, totalBytes: file.size }])
})

test('gives the same pack where a stream cannot fill a buffer, and where WebAssembly is refused', async () => {
  const file = new Blob([randomBytes(shardBytes + 1)])
  const pack = await packFile(file)
  onTestFinished(() => void vi.restoreAllMocks())
  vi.spyOn(file, 'stream').mockReturnValue(new ReadableStream())
  const instantiate = vi.spyOn(WebAssembly, 'instantiate').mockRejectedValue(new Error('Refused'))
  expect(await packFile(file)).toEqual(pack)
  expect(instantiate).toHaveBeenCalled()
})

test('reads on when the browser’s stream stops answering', async () => {
  const bytes = randomBytes(shardBytes + 1)
  const stream = () =>
    new ReadableStream({
      type: 'bytes',
      start: (queue) => queue.enqueue(Uint8Array.from(bytes.subarray(0, 99))),
    })
  const { sha256 } = await packFile(Object.assign(new Blob([bytes]), { stream }))
  expect(sha256).toBe(hex(bytes))
})
