import { execFileSync } from 'node:child_process'
import { mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib'
import { keccak256, stringToBytes } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

/** The wallet of every fixture. Its key is no secret. */
export const account = privateKeyToAccount(keccak256(stringToBytes('Colophon format fixtures')))

export const fixturePath = (version, name) => join(import.meta.dirname, version, name)

export const readFixture = async (version, name) =>
  JSON.parse(await readFile(fixturePath(version, name), 'utf8'))

/** Leaves out `build`, which every start replaces. Brotli, since the chain repeats code beyond gzip's reach. */
export async function packData(version, dataDir) {
  const names = (await readdir(dataDir)).filter((name) => name !== 'build')
  const anonymous = ['--owner=0', '--group=0', '--numeric-owner']
  const tar = execFileSync('tar', ['-cf', '-', ...anonymous, ...names], { cwd: dataDir, maxBuffer: 2 ** 26 })
  await writeFile(fixturePath(version, 'data.tar.br'), brotliCompressSync(tar))
}

/** A new data folder with the fixture in it. */
export async function unpackData(version) {
  const dataDir = await mkdtemp(join(tmpdir(), 'colophon-format-'))
  const input = brotliDecompressSync(await readFile(fixturePath(version, 'data.tar.br')))
  execFileSync('tar', ['-xf', '-'], { cwd: dataDir, input })
  return dataDir
}
