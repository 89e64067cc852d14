import { expect, test } from 'vitest'
import { checkFileSize } from './file-problems.ts'
import { formatBytes, formatExact, formatRounded } from './format.ts'
import { describeMediaType } from './media-type.ts'

test.each([
  [0n, '0', '0'],
  [1n, '0.000000000000000001', '0.000000000000000001'],
  [1_234_567_000_000_000n, '0.001234', '0.001235'],
  [99_999_000_000_000_000_001n, '99.99', '100'],
  [12_345_678_000_000_000_000_000n, '12,345.67', '12,345.68'],
])('%d wei rounds down to %s and up to %s', (amount, down, up) => {
  expect([formatRounded(amount, 'down'), formatRounded(amount, 'up')]).toEqual([down, up])
})

test('an exact amount keeps every digit', () => {
  expect(formatExact(1_000_000_000_000_000_000_001n)).toBe('1,000.000000000000000001')
})

test('sizes', () => {
  expect([1, 1023, 1024, 1536, 2 ** 31].map(formatBytes)).toEqual([
    '1 byte',
    '1023 bytes',
    '1 KiB',
    '1.5 KiB',
    '2 GiB',
  ])
})

test('a file may be exactly as large as the limit', () => {
  expect([0, 1, 100, 101].map((size) => checkFileSize(size, 100)?.code)).toEqual([
    'file-empty',
    undefined,
    undefined,
    'file-too-large',
  ])
})

test('media types in words', () => {
  const types = [
    'image/svg+xml',
    'audio/mpeg',
    'audio/x-m4a',
    'application/pdf',
    'image/vnd.adobe.photoshop',
    'image/x-nikon-nef',
    'image/x-portable-pixmap',
    undefined,
  ]
  expect(types.map((type) => describeMediaType(type))).toEqual([
    'SVG image',
    'MP3 audio',
    'M4A audio',
    'PDF document',
    'Photoshop image',
    'NEF RAW photo',
    'Image',
    'File',
  ])
})
