import { expect, test } from 'vitest'
import { detectType } from './detect-type.ts'

const text = 'text/plain; charset=utf-8'

test.each([
  [Buffer.from('ffd8ffe000104a464946', 'hex'), 'image/jpeg'],
  ['RIFF\0\0\0\0WAVEfmt ', 'audio/wav'],
  ['%PDF-1.4\n1 0 obj', 'application/pdf'],
  ['{"title":"Été"}', 'application/json'],
  ['[Verse 1]', text],
  ['<svg xmlns="http://www.w3.org/2000/svg"/>', 'image/svg+xml'],
  ['\ufeff<?xml version="1.0"?>\n<!-- <a> -->\n<!DOCTYPE svg [<!ENTITY a "b">]>\n<svg>', 'image/svg+xml'],
  ['<?xml version="1.0"?><score/>', 'application/xml'],
  ['<!DOCTYPE html><title>Hi</title>', 'text/html; charset=utf-8'],
  ['BMW drivers, a short story', text],
  ['', text],
  ['\x01\x02\x03\x04', 'application/octet-stream'],
])('%j is %s', async (content, type) => {
  const bytes = Buffer.from(content)
  expect(await detectType(bytes, bytes.length)).toBe(type)
})

test('judges a long file by a head that ends anywhere', async () => {
  expect(await detectType(Buffer.from('{"title":"é').subarray(0, -1), 1e6)).toBe('application/json')
  expect(await detectType(Buffer.from('[Chapter 1] é').subarray(0, -1), 1e6)).toBe(text)
})
