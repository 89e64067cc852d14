import { expect, test } from 'vitest'
import { setUpSite } from '../test/site.ts'
import { newAccount, refusal, signedIn, visit } from '../test/visitor.ts'

const site = await setUpSite()
const hint = (visitor, collection) => visitor.call('POST', '/collections', { collection })
const hintsOf = async ({ address }) =>
  (await visit(site.worker).call('GET', `/collections/${address.toLowerCase()}`)).body.collections

test('a wallet records its hints, and anyone reads them, oldest first and once each', async () => {
  const visitor = await signedIn(site.worker)
  const [first, second] = [newAccount().address, newAccount().address].sort().reverse()
  for (const collection of [first, second, first.toLowerCase()])
    expect((await hint(visitor, collection)).status).toBe(200)

  expect(await hintsOf(visitor.account)).toEqual([first, second])
  expect(await hintsOf(newAccount())).toEqual([])
})

test('a wallet keeps 32 hints at most, even in a race', async () => {
  const visitor = await signedIn(site.worker)
  const answers = await Promise.all(Array.from({ length: 40 }, () => hint(visitor, newAccount().address)))

  expect(answers.filter(({ status }) => status === 400)).toHaveLength(8)
  expect(await hintsOf(visitor.account)).toHaveLength(32)
})

test('a hint needs a session and an address', async () => {
  const stranger = visit(site.worker)
  expect(await hint(stranger, newAccount().address)).toMatchObject(refusal(401, 'sign-in-required'))
  expect(await hint(await signedIn(site.worker), '0x12')).toMatchObject(refusal(400, 'bad-request'))
  expect(await stranger.call('GET', '/collections/cat')).toMatchObject(refusal(400, 'bad-request'))
})
