import { createHash, randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Abi, Hex } from 'viem'

export type Artifact = { abi: Abi; bytecode: Hex; deployedBytecode: Hex }

type Artifacts = Record<string, Artifact>
type Sources = Record<string, { content: string }>
type Compiled = { abi: Abi; evm: Record<'bytecode' | 'deployedBytecode', { object: string }> }
type Output = {
  errors?: { severity: string; formattedMessage: string }[]
  contracts?: Record<string, Record<string, Compiled>>
}

const require = createRequire(import.meta.url)
const root = dirname(fileURLToPath(import.meta.url))
const solcManifest = require.resolve('solc/package.json')
const cacheDir = join(dirname(solcManifest), '..', '.cache', 'colophon')

const settings = {
  // OpenZeppelin 5 uses MCOPY.
  evmVersion: 'cancun',
  optimizer: { enabled: true, runs: 200 },
  outputSelection: { '*': { '*': ['abi', 'evm.bytecode.object', 'evm.deployedBytecode.object'] } },
}

/** Compiles the registry, and returns one of its contracts by name. */
export async function compileRegistry(): Promise<(name: string) => Artifact> {
  const folders = ['core', 'licensing', 'periphery', 'royalty', 'utils']
  const files = await Promise.all(
    folders.map(async (folder) => (await readdir(join(root, folder))).map((file) => `${folder}/${file}`)),
  )
  return compile([...files.flat().filter((file) => file.endsWith('.sol')), 'erc6551/ERC6551Registry.sol'])
}

/** `entries` are paths under contracts/, or in a package. */
export async function compile(entries: string[]): Promise<(name: string) => Artifact> {
  const input = JSON.stringify({ language: 'Solidity', sources: await readSources(entries), settings })
  const { version } = require(solcManifest) as { version: string }
  const file = join(cacheDir, `${createHash('sha256').update(version).update(input).digest('hex')}.json`)

  const artifacts: Artifacts = await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => writeCache(file, runSolc(input)))
  return (name) => {
    const artifact = artifacts[name]
    if (!artifact) throw new Error(`The Solidity sources define no contract named ${name}.`)
    return artifact
  }
}

/** Follows the imports here, not in solc's callback, so that the cache key covers the libraries too. */
async function readSources(entries: string[]): Promise<Sources> {
  const sources: Sources = {}
  const paths = new Set(entries.toSorted())
  for (const path of paths) {
    const inPackage = /^(@openzeppelin|erc6551)\//.test(path)
    const content = await readFile(inPackage ? require.resolve(path) : join(root, path), 'utf8')
    sources[path] = { content }
    for (const [, target = ''] of content.matchAll(/^import\s[^"';]*["']([^"']+)["']/gm))
      paths.add(target.startsWith('.') ? posix.join(posix.dirname(path), target) : target)
  }
  return sources
}

function runSolc(input: string): Artifacts {
  // Loaded only on a cache miss: the compiler is 9 MB of script.
  const solc = require('solc') as { compile(input: string): string }
  const { errors = [], contracts = {} } = JSON.parse(solc.compile(input)) as Output
  const failures = errors.filter(({ severity }) => severity === 'error')
  if (failures.length > 0) throw new Error(failures.map((error) => error.formattedMessage).join('\n'))

  return Object.fromEntries(
    Object.values(contracts)
      .flatMap((file) => Object.entries(file))
      .map(([name, { abi, evm }]) => [
        name,
        { abi, bytecode: `0x${evm.bytecode.object}`, deployedBytecode: `0x${evm.deployedBytecode.object}` },
      ]),
  )
}

/** The rename lets processes that compile at once see a whole file or none. */
async function writeCache(file: string, artifacts: Artifacts): Promise<Artifacts> {
  const draft = `${file}.${randomUUID()}`
  try {
    await mkdir(cacheDir, { recursive: true })
    await writeFile(draft, JSON.stringify(artifacts))
    await rename(draft, file)
  } catch {
    // A read-only installation still works: it compiles each time.
    await rm(draft, { force: true }).catch(() => {})
  }
  return artifacts
}
