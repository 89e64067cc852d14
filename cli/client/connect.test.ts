import { expect, onTestFinished, test, vi } from 'vitest'
import { networks } from '#core/rpc/networks.ts'
import { openSite } from './connect.ts'

test('another cookie does not replace the session', async () => {
  const cookies = ['session=1; HttpOnly', '__cf_bm=2; Path=/', 'session=3', 'other=4']
  const spy = vi.spyOn(globalThis, 'fetch')
  spy.mockImplementation(async () => Response.json({}, { headers: { 'Set-Cookie': cookies.shift() } }))
  onTestFinished(() => spy.mockRestore())

  const site = openSite('http://127.0.0.1:1', { network: networks.story, gateways: [] })
  for (let call = 0; call < 4; call++) await site.callApi('/api/session')
  expect(spy.mock.lastCall[1].headers.cookie).toBe('session=3; __cf_bm=2')
})
