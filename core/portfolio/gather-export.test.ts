import { expect, test } from 'vitest'
import { makeAssets } from '#core/lineage/test/works.ts'
import { gatherExport, listWarnings } from './export.ts'

const holdings = makeAssets([[], []]).map((asset) => ({ asset, status: 'own' }))
const listing = { creators: [], tags: [], image: 'ipfs://picture' }
const gather = (options) =>
  gatherExport(
    { network: {} },
    { holdings, isComplete: true },
    {
      signal: new AbortController().signal,
      report() {},
      getListing: async () => ({ listing, integrity: 'verified' }),
      ...options,
    },
  )

test('a picture that cannot be made is left out, with a warning', async () => {
  const pictures = ['data:image/jpeg;base64,']
  const data = await gather({ makePicture: async () => pictures.pop() })
  expect([data.listings.size, data.pictures.size]).toEqual([2, 1])
  expect(listWarnings(data)).toEqual(['1 picture could not be included.'])
})

test('cancelling rejects', async () => {
  await expect(gather({ signal: AbortSignal.abort('cancelled') })).rejects.toBe('cancelled')
})
