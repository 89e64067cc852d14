import { randomUUID } from 'node:crypto'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { compile } from './compile.ts'

const folder = await mkdtemp(join(tmpdir(), 'colophon-solidity-'))
afterAll(() => rm(folder, { recursive: true }))

const write = (name: string, source: string) => writeFile(join(folder, name), source)
const entry = relative(import.meta.dirname, join(folder, 'Main.sol'))

test('compiles again when an imported file changes, and two at once agree', async () => {
  await write('Main.sol', 'import {Base} from "./Base.sol";\ncontract Main is Base {}')
  for (const name of ['before', 'after']) {
    await write('Base.sol', `// ${randomUUID()}\ncontract Base { uint256 public ${name}Edit; }`)
    const [one, two] = await Promise.all([compile([entry]), compile([entry])])
    expect(one('Main').abi).toMatchObject([{ name: `${name}Edit` }])
    expect(two('Main')).toEqual(one('Main'))
    expect(() => one('Missing')).toThrow('no contract named Missing')
  }
})

test("passes on the compiler's errors", async () => {
  await write('Main.sol', 'contract Main { nonsense }')
  await expect(compile([entry])).rejects.toThrow('ParserError')
})
