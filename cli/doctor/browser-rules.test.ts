import { expect, onTestFinished, test } from 'vitest'
import { listen } from '../process/listen.ts'
import { findPreflightError, isAllowedByCsp, traceRequest } from './browser-rules.ts'
import { findUnreachable } from './site-checks.ts'

const origin = 'https://works.example'

test.each([
  ["connect-src 'self' https:", 'https://rpc.example/key', true],
  ["connect-src 'self' https:", 'http://rpc.example', false],
  ["connect-src 'self'", `${origin}/api`, true],
  ["default-src 'none'; img-src *", 'https://rpc.example', false],
  ['img-src https://a.example', 'https://rpc.example', true],
  ['connect-src *.rpc.example', 'https://eu.rpc.example', true],
  ['connect-src *.rpc.example', 'https://rpc.example', false],
  ['connect-src http://rpc.example', 'https://rpc.example', true],
  ['connect-src https://rpc.example', 'https://rpc.example:8443', false],
  ['connect-src http://127.0.0.1:*', 'http://127.0.0.1:8545', true],
  ['connect-src https://rpc.example/v1/', 'https://rpc.example/v2/key', false],
  ["connect-src https:, connect-src 'self'", 'https://rpc.example', false],
])('the policy %j, asked for %s, says %s', (policy, url, verdict) => {
  expect(isAllowedByCsp(policy, { origin, directive: 'connect-src', url })).toBe(verdict)
})

test("a public site's services must be public and https", () => {
  expect(findUnreachable(origin, ['https://rpc.example', 'http://127.0.0.1:8545/key'])).toBe(
    "http://127.0.0.1:8545 is on each visitor's own machine.",
  )
  expect(findUnreachable(origin, ['http://rpc.example'])).toContain('browsers block')
  expect(
    findUnreachable('http://localhost:4173', ['http://127.0.0.1:8545', 'https://rpc.example']),
  ).toBeUndefined()
})

async function serve(headers, status = 200) {
  const { url, close } = await listen(0, () => ({ fetch: () => new Response(null, { status, headers }) }))
  onTestFinished(close)
  return url
}

const allow = (allowed, methods = 'PUT', headers = '*') => ({
  'access-control-allow-origin': allowed,
  'access-control-allow-methods': methods,
  'access-control-allow-headers': headers,
})

test.each([
  [allow('*'), 204, undefined],
  [allow(origin, '*', 'X-Sum, Content-Type'), 200, undefined],
  [allow('*'), 403, 'answered a preflight with 403.'],
  [allow('*, *'), 200, `allows *, *, and not ${origin}.`],
  [allow('*', 'GET, put'), 200, 'does not allow the method PUT.'],
  [allow('*', 'PUT', 'x-sum'), 200, 'does not allow the header content-type.'],
])('a preflight that gets %j and %i', async (answer, status, corsError) => {
  const url = await serve(answer, status)
  const headers = { 'Content-Type': 'application/json', 'X-Sum': '1', 'Content-Length': '2' }
  expect(await findPreflightError(origin, { url, method: 'PUT', headers })).toBe(
    corsError && `${url} ${corsError}`,
  )
})

test("after a redirect to another host, the page's own origin is no longer allowed", async () => {
  for (const [allowed, corsError] of [
    ['*', undefined],
    [origin, expect.stringContaining('and not null')],
  ]) {
    const location = `${await serve(allow(allowed))}/`
    const url = await serve({ ...allow('*'), location }, 302)
    expect(await traceRequest(origin, { url, method: 'GET', headers: {} })).toEqual({
      corsError,
      urls: [url, location],
    })
  }
})
