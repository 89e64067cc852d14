import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { startStore } from '#cli/sandbox/storage/test/connect.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { deadUrl, endless, never, problem, serve } from '#core/storage/test/serve.ts'
import { fetchDocument } from './fetch-document.ts'
import { findFile } from './fetch-file.ts'
import { fetchFromGateways } from './fetch-from-gateways.ts'
import { locate } from './locate.ts'
import { forgetOutages } from './outages.ts'
import { pagePolicy } from './page-policy.ts'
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
  forgetOutages()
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

  test('asks for five at a time, and waits for a silent gateway only once', async () => {
    const asked = []
    const silent = await serve((request) => {
      asked.push(request.url)
      if (asked.length === 5) vi.advanceTimersByTime(8_000)
      // The sixth is the probe.
      if (asked.length === 6) vi.advanceTimersByTime(3_000)
      return never(request)
    })
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
    const gateways = [silent, store.gateway.url]
    const texts = await Promise.all(Array.from({ length: 100 }, () => fetchText({ gateways })))
    expect(new Set(texts)).toEqual(new Set([text]))
    expect(asked).toHaveLength(6)

    vi.advanceTimersByTime(60_000)
    expect(await fetchText({ gateways })).toBe(text)
    expect(asked).toHaveLength(6)
    expect(locate(gateways, uri)).toEqual([store.gateway.url, silent].map((url) => `${url}/ipfs/${pack.cid}`))
  })

  test('does not skip a gateway that times out on one file', async () => {
    const searching = await serve((request) => {
      const { pathname } = new URL(request.url)
      if (!pathname.endsWith('/lost')) return new Response(pathname.includes(pack.cid) ? text : 'colophon')
      vi.advanceTimersByTime(8_000)
      return never(request)
    })
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
    const gateways = [searching]
    await expect(fetchText({ gateways, uri: `${uri}/lost` })).rejects.toMatchObject(
      problem('gateway-unreachable'),
    )
    expect(await fetchText({ gateways })).toBe(text)
  })

  test('passes over poor copies, and gives the best when none is good', async () => {
    const rate = (bytes) => ({ [text]: 1, fair: 0.5 })[new TextDecoder().decode(bytes)] ?? 0
    const gateways = [await giving('poor'), await giving('fair'), await giving('bad')]
    expect(await fetchText({ gateways, rate })).toBe('fair')
    expect(await fetchText({ gateways: [...gateways, store.gateway.url], rate })).toBe(text)
  })

  test('reads a data URI with no gateway', async () => {
    expect(await fetchText({ gateways: [], uri: `data:application/json;base64,${btoa(text)}` })).toBe(text)
  })

  test('follows a gateway’s redirect, and not a stranger’s', async () => {
    const target = vi.fn(() => new Response(text))
    const behind = await serve(target)
    const url = await serve(() => Response.redirect(behind))
    const fetchFrom = (mirror) =>
      fetchText({
        policy: { ...pagePolicy, listMirrors: () => [{ url, host: new URL(url).host, ...mirror }] },
      })
    await expect(fetchFrom({})).rejects.toMatchObject(problem('gateway-unreachable'))
    expect(target).not.toHaveBeenCalled()
    expect(await fetchFrom({ gateway: url })).toBe(text)
  })

  test.each([
    [{ maxBytes: text.length - 1 }, 'document-too-large'],
    [{ uri: 'data:application/json;base64,{}' }, 'unsupported-link'],
    [{ uri: `data:,${text}.` }, 'document-too-large'],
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

test('by default, fetchFromGateways never tries the host that a link names', async () => {
  const tryMirror = vi.fn(async () => undefined)
  for (const uri of [`https://closed.example/ipfs/${pack.cid}`, 'https://studio.example/a.json'])
    await fetchFromGateways({ gateways: [store.gateway.url], uri, policy: { timeoutMs: 1 } }, tryMirror)
  expect(tryMirror.mock.calls.map(([, { url }]) => url)).toEqual([`${store.gateway.url}/ipfs/${pack.cid}`])
})

test('findFile names the gateway that has the file, with its type and size', async () => {
  expect(await findFile({ gateways: [await giving('', 404), store.gateway.url], uri })).toMatchObject({
    mirror: { gateway: store.gateway.url },
    mediaType: 'application/json',
    size: text.length,
  })
})
