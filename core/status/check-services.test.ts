import { expect, test } from 'vitest'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { deadUrl, serve } from '#core/storage/test/serve.ts'
import { checkGateway, checkRpc } from './check-services.ts'

const { network, newCreator } = await openSandbox()
const verdict = ({ state, problem }) => [state, problem?.code]

test('an RPC must answer, for this chain, with every contract', async () => {
  expect(verdict(await checkRpc(network))).toEqual(['working', undefined])
  expect(verdict(await checkRpc({ ...network, id: 7 }))).toEqual(['failing', 'rpc-wrong-chain'])
  for (const rpcUrl of [await deadUrl(), await serve(() => Response.json({ result: 'nonsense' }))])
    expect((await checkRpc({ ...network, rpcUrl })).state).toBe('failing')

  const contracts = { ...network.contracts, LicenseToken: (await newCreator({ funded: false })).address }
  expect((await checkRpc({ ...network, contracts })).problem).toMatchObject({
    code: 'registry-missing',
    why: expect.stringContaining('LicenseToken'),
  })
})

test('an old latest block is a warning, except in the sandbox', async () => {
  const rpcUrl = await serve(async (request) => {
    const headers = { 'Content-Type': 'application/json' }
    const answer = await (
      await fetch(network.rpcUrl, { method: 'POST', headers, body: await request.text() })
    ).json()
    if (answer.result.timestamp) answer.result.timestamp = '0x1'
    return Response.json(answer)
  })
  expect(verdict(await checkRpc({ ...network, rpcUrl }))).toEqual(['working', undefined])
  expect(verdict(await checkRpc({ ...network, rpcUrl, kind: 'testnet' }))).toEqual(['limited', 'rpc-behind'])
})

test.each([
  ['colophon', 200, 'working', undefined],
  ['<html>For sale</html>', 200, 'failing', 'gateway-wrong'],
  ['', 404, 'failing', 'gateway-wrong'],
  ['', 403, 'limited', 'gateway-private'],
  ['', 429, 'failing', 'gateway-down'],
])('a gateway that gives %j with %i is %s', async (body, status, ...expected) => {
  expect(verdict(await checkGateway(await serve(() => new Response(body, { status }))))).toEqual(expected)
})
