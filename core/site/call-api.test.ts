import { afterEach, expect, test, vi } from 'vitest'
import { deadUrl, never, problem, serve } from '#core/storage/test/serve.ts'
import { callApi } from './call-api.ts'

afterEach(() => void vi.useRealTimers())

const refuse = async (error) => callApi(await serve(() => Response.json({ error }, { status: 400 })))

test('sends and receives JSON', async () => {
  const url = await serve(async (request) =>
    Response.json([request.method, request.headers.get('content-type'), await request.json()]),
  )
  expect(await callApi(url, { body: { a: 1 } })).toEqual(['POST', 'application/json', { a: 1 }])
  const empty = await serve(() => new Response(null, { status: 204 }))
  expect(await callApi(empty, { method: 'DELETE' })).toBeUndefined()
})

test.each([
  [{ code: 'wallet-blocked' }, 'blocked your wallet'],
  [{ code: 'file-too-large', limitBytes: 2 ** 31 }, 'up to 2 GiB.'],
  [
    { code: 'quota-exceeded', neededBytes: 2 ** 20, remainingBytes: 0 },
    'needs 1 MiB, and you have 0 bytes left',
  ],
  [{ code: 'budget-exhausted', retryAfterSeconds: 7300 }, 'Try again in 3 hours.'],
  [{ code: 'rate-limited', retryAfterSeconds: 1 }, 'Try again in 1 second.'],
  [{ code: 'rate-limited' }, 'Try again in a moment.'],
])('words %o for people', async (refusal, words) => {
  const error = await refuse({ ...refusal, message: 'For the log' }).catch((error) => error)
  expect(error).toMatchObject(problem(refusal.code))
  expect(error.message).toContain(words)
  expect(error.message).not.toContain('For the log')
})

test.each([
  ['no answer', async () => callApi(await deadUrl())],
  ['a page', async () => callApi(await serve(() => new Response('<html>')))],
  ['an unknown code', () => refuse({ code: 'constructor' })],
  ['no code', () => refuse(null)],
])('takes %s as unreachable', (_, call) =>
  expect(call()).rejects.toMatchObject(problem('worker-unreachable')),
)

test('gives up on silence, and at once on a cancel', async () => {
  const url = await serve(never)
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const controller = new AbortController()
  const [silent, cancelled] = [callApi(url), callApi(url, { signal: controller.signal })]
  controller.abort('Enough')
  await expect(cancelled).rejects.toBe('Enough')
  vi.advanceTimersByTime(15_000)
  await expect(silent).rejects.toMatchObject(problem('worker-unreachable'))
})
