import { Hono } from 'hono'
import { secureHeaders } from 'hono/secure-headers'
import { expect, test } from 'vitest'
import { lineageFrame } from './lineage-frame.ts'

const frame = 'http://localhost/web/components/lineage/frame/index.html'
const strict = secureHeaders({ contentSecurityPolicy: { styleSrc: ["'self'"] }, xFrameOptions: 'DENY' })
const app = new Hono().use(lineageFrame, strict).get('*', (c) => c.text(''))

async function readPolicy(url) {
  const { headers } = await app.request(url)
  return [headers.get('Content-Security-Policy'), headers.get('X-Frame-Options')]
}

test.each(['http://localhost/register', `${frame}/more`])(
  '%s gains only leave to hold the frame',
  async (url) => {
    expect(await readPolicy(url)).toEqual([`style-src 'self'; frame-src ${frame}`, 'DENY'])
  },
)

test('the frame may have inline styles, and nothing else but the site’s scripts', async () => {
  expect(await readPolicy(frame)).toEqual([
    "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
    'SAMEORIGIN',
  ])
})
