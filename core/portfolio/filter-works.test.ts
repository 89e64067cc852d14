import { expect, test } from 'vitest'
import { toTerms } from '#core/license/terms.ts'
import { filterWorks, getOfferedKinds, toSearchEntry } from './filter-works.ts'
import { getTotals } from './portfolio.ts'

const offer = (kind, disabled = false) => ({
  terms: toTerms(kind === 'social-remix' ? { kind } : { kind, fee: 0n }, {}),
  disabled,
})
const work = (number, asset = {}, status = 'own') => ({
  status,
  asset: {
    ...{ ipId: `0xAb${number}`, tokenId: BigInt(number), registeredAt: 1, licenses: [], parents: [] },
    ...{ remixCount: 0, licensesIssued: 0, ...asset },
  },
})
const holdings = [
  work(1, { licenses: [offer('commercial-use'), offer('social-remix')], licensesIssued: 4 }),
  work(2, { licenses: [offer('commercial-use', true)], remixCount: 2 }, 'transferred'),
  work(3, { licenses: [{ disabled: false }], parents: [{}] }),
]
const entries = new Map([
  ['0xAb1', toSearchEntry({ title: 'Café 10', creators: [], tags: ['night'] })],
  ['0xAb2', toSearchEntry({ title: 'café 9', creators: [{ name: 'Ada' }], tags: [] })],
])

test.each([
  [{}, [3, 2, 1]],
  [{ order: 'oldest' }, [1, 2, 3]],
  [{ order: 'title' }, [2, 1, 3]],
  [{ order: 'remixed' }, [2, 3, 1]],
  [{ order: 'licensed' }, [1, 3, 2]],
  [{ search: ' CAFE ' }, [2, 1]],
  [{ search: 'night cafe' }, [1]],
  [{ search: 'ada' }, [2]],
  [{ search: '0xab3' }, [3]],
  [{ offer: 'commercial-use' }, [1]],
])('filters and sorts by %o', (choice, expected) => {
  const arranged = filterWorks(holdings, { search: '', order: 'newest', ...choice }, entries)
  expect(arranged.map(({ asset }) => Number(asset.tokenId))).toEqual(expected)
})

test('disabled terms offer nothing, and unknown ones are not guessed at', () => {
  expect(holdings.map(({ asset }) => getOfferedKinds(asset))).toEqual([
    ['commercial-use', 'social-remix'],
    ['none'],
    ['other'],
  ])
})

test('totals count transferred works and not received ones', () => {
  expect(getTotals([...holdings, work(4, { licensesIssued: 99 }, 'received')])).toEqual({
    ...{ works: 3, originals: 2, remixes: 1, licensesIssued: 4 },
  })
})
