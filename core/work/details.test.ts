import { expect, test } from 'vitest'
import { emptyDetails, parseDetails } from './details.ts'

const parse = (input) =>
  parseDetails({ ...emptyDetails, title: 'Tide', ...input }, { titleLength: 200, descriptionLength: 5000 })

test('tidies what was typed and keeps what was meant', () => {
  const input = {
    title: '  Cafe\u0301\t at\u202e  night\u0000 ',
    description: 'One\r\n\r\n<b>Two</b> 👩‍🎨\n',
    creator: ' 葛飾 北斎 ',
    tags: '#ink, Ink ,, sea side;夜、海',
  }
  expect(parse(input).value).toEqual({
    title: 'Café at night',
    description: 'One\n\n<b>Two</b> 👩‍🎨',
    creator: '葛飾 北斎',
    tags: ['ink', 'sea side', '夜', '海'],
  })
})

test.each(['', '   ', '\u200b\u200d', '\u3164', '\u00a0\n'])('the title %j is blank', (title) => {
  expect(parse({ title })).toMatchObject({ problems: { title: { code: 'title-missing' } } })
  expect(parse({ title }).value).toBeUndefined()
})

test.each([
  ['title', 200],
  ['description', 5000],
  ['creator', 100],
  ['tags', 40],
])('%s holds %d characters, an emoji counting as one', (field, limit) => {
  expect(parse({ [field]: '🎨'.repeat(limit) }).value).toBeDefined()
  expect(parse({ [field]: '🎨'.repeat(limit + 1) }).problems[field].how).toBe('Shorten it by 1 character.')
})

test('there may be 20 tags', () => {
  const tags = (length) => Array.from({ length }, (_, index) => `tag${index}`).join()
  expect(parse({ tags: tags(20) }).value.tags).toHaveLength(20)
  expect(parse({ tags: tags(21) }).problems.tags.code).toBe('too-many-tags')
})
