import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { startStore } from '#cli/sandbox/storage/test/connect.ts'
import { fetchDocument } from './fetch-document.ts'
import { packFile } from './pack-file.ts'
import { deadUrl, endless, never, problem, serve } from './test/serve.ts'
import { verifyStored } from './verify-stored.ts'

const text = '{"title":"Harbour at dusk"}'
const pack = await packFile(new Blob([text]))
const uri = `ipfs://${pack.cid}`

let store: Awaited<ReturnType<typeof startStore>>
beforeAll(async () => {
  store = await startStore()
  await store.put(text)
})
afterAll(() => store.close())
afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

const giving = (body, status = 200) => serve(() => new Response(body, { status }))

describe('verifyStored', () => {
  test.each([
    ['other bytes', () => giving(text.toUpperCase()), 'stored-file-differs'],
    ['too few bytes', () => giving(text.slice(0, -1)), 'stored-file-differs'],
    ['bytes without end', () => serve(endless), 'stored-file-differs'],
    ['404', () => giving('', 404), 'stored-file-missing'],
    ['429', () => giving('', 429), 'gateway-unreachable'],
    ['no answer', deadUrl, 'gateway-unreachable'],
  ])('reports %s, unless a later gateway has the file', async (_, start, code) => {
    const gateways = [await start(), await deadUrl()]
    await expect(verifyStored({ gateways, pack })).rejects.toMatchObject(problem(code))

    const onProgress = vi.fn()
    await verifyStored({ gateways: [...gateways, store.gateway.url], pack, onProgress })
    expect(onProgress.mock.calls).toEqual([[{ doneBytes: pack.size, totalBytes: pack.size }]])
  })

  test('goes past the cache, without credentials', async () => {
    const fetch = vi.spyOn(globalThis, 'fetch')
    await verifyStored({ gateways: [store.gateway.url], pack })
    expect(fetch.mock.calls[0][1]).toMatchObject({ cache: 'no-store', credentials: 'omit' })
  })
})

describe('fetchDocument', () => {
  const fetchText = async (parameters) =>
    new TextDecoder().decode(await fetchDocument({ uri, maxBytes: text.length, ...parameters }))

  test('falls back across gateways, and takes a document of exactly the limit', async () => {
    const gateways = [await deadUrl(), await giving('', 404), await serve(endless), store.gateway.url]
    expect(await fetchText({ gateways })).toBe(text)
  })

  test('leaves a gateway that never answers', async () => {
    const silent = await serve((request) => {
      vi.advanceTimersByTime(15_000)
      vi.useRealTimers()
      return never(request)
    })
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    expect(await fetchText({ gateways: [silent, store.gateway.url] })).toBe(text)
  })

  test.each([
    [{ maxBytes: text.length - 1 }, 'document-too-large'],
    [{ uri: 'data:application/json,{}' }, 'unsupported-link'],
    [{ uri: `${uri}/absent` }, 'gateway-unreachable'],
    [{ gateways: [] }, 'gateway-unreachable'],
  ])('rejects %o as %s', async (parameters, code) => {
    await expect(fetchText({ gateways: [store.gateway.url], ...parameters })).rejects.toMatchObject(
      problem(code),
    )
  })

  test('does not fall back after a cancel', async () => {
    const controller = new AbortController()
    const first = await serve((request) => {
      controller.abort('Enough')
      return never(request)
    })
    await expect(fetchText({ gateways: [first, store.gateway.url], signal: controller.signal })).rejects.toBe(
      'Enough',
    )
  })
})
