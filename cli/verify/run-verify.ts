import { createHash } from 'node:crypto'
import { type FileHandle, open } from 'node:fs/promises'
import { createClient, type Hex, http } from 'viem'
import { checkProof } from '#core/proof/check-proof.ts'
import { confirmProof } from '#core/proof/confirm-proof.ts'
import { openProof } from '#core/proof/open-proof.ts'
import {
  type CheckedWork,
  type CheckResult,
  describeVerdict,
  getProofVerdict,
  offlineChecks,
  onlineChecks,
  type ProofReport,
  sortWorks,
  statusNames,
} from '#core/proof/report.ts'
import type { Network } from '#core/rpc/network.ts'
import { networks } from '#core/rpc/networks.ts'
import { untitled } from '#core/work/credit-line.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { readNetworkSettings } from '../base/find-network.ts'
import { printable } from '../base/printable.ts'
import { readConfig, toOrigin } from '../client/read-config.ts'

type Options = { site?: string; offline?: boolean; env: NodeJS.ProcessEnv; print(line: string): void }

async function withFile<T>(path: string, read: (file: FileHandle, size: number) => Promise<T>): Promise<T> {
  const file = await open(path).catch((cause) => {
    throw new CommandError(`${path} cannot be opened.`, { cause })
  })
  try {
    const found = await file.stat()
    if (!found.isFile())
      throw new CommandError(`${path} is not a file. If it is a proof that was unpacked, zip it again.`)
    return await read(file, found.size)
  } finally {
    await file.close()
  }
}

async function hashFile(file: FileHandle): Promise<Hex> {
  const hash = createHash('sha256')
  for await (const chunk of file.createReadStream({ autoClose: false })) hash.update(chunk)
  return `0x${hash.digest('hex')}`
}

/** The user chooses the RPC. A proof's chain id can only select a built-in network. */
async function chooseNetwork(
  { chainId }: ProofReport,
  { site, env, print }: Options,
): Promise<Network | undefined> {
  const settings = await readNetworkSettings(env, site)
  const builtIn = env.COLOPHON_NETWORK ? undefined : Object.values(networks).find(({ id }) => id === chainId)
  const network = site
    ? await readConfig(toOrigin(site, '--site')).then(
        (config) => config.network,
        (error) => {
          if (!(error instanceof ServiceError)) throw error
          print(`${error.message}\n`)
        },
      )
    : (settings.network ?? builtIn)
  if (network) return { ...network, rpcUrl: settings.rpcUrl ?? network.rpcUrl }
  if (!site)
    print(
      `Chain ${chainId} is not one that Colophon knows. To confirm the proof, name a site with --site, or set COLOPHON_NETWORK.\n`,
    )
}

export async function runVerify(paths: { proof: string; file?: string }, options: Options): Promise<void> {
  const given = paths.file === undefined ? undefined : await withFile(paths.file, hashFile)
  let report = await withFile(paths.proof, async (file, size) => {
    async function read(start: number, length: number): Promise<Uint8Array> {
      const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, start)
      return buffer.subarray(0, bytesRead)
    }
    return checkProof(await openProof({ size, read }), given)
  })

  const network = options.offline ? undefined : await chooseNetwork(report, options)
  if (network) {
    const client = createClient({
      transport: http(network.rpcUrl, { retryCount: 1, timeout: 5000 }),
      ccipRead: false,
    })
    report = await confirmProof(client, { network, report })
  }

  for (const line of writeReport(report)) options.print(line)
  const verdict = describeVerdict(report).join('\n')
  if (!['confirmed', 'consistent'].includes(getProofVerdict(report))) throw new CommandError(verdict)
  options.print(verdict)
}

function writeLinks(labels: Record<string, string>, links: Partial<Record<string, CheckResult>>): string[] {
  return Object.entries(labels).flatMap(([name, label]) => {
    const link = links[name]
    if (!link) return []
    const status = link.status === 'fails' ? 'NO' : statusNames[link.status]
    return [`  ${status.padEnd(12)}${label}`, `${' '.repeat(14)}${printable(link.text, 500)}`]
  })
}

/** Each work, link by link. */
function writeReport({ works, chainId, contracts }: ProofReport): string[] {
  const named = Object.entries(contracts).map(([name, address]) => `  ${address}  ${name}`)
  return [
    `The proof names chain ${chainId}, and this registry:`,
    ...named,
    '',
    ...sortWorks(works).flatMap(writeWork),
  ]
}

function writeWork({ title = untitled, creators, claim, offline, online }: CheckedWork): string[] {
  return [
    printable(`“${title}”${creators ? ` by ${creators}` : ''}`, 200),
    `IP id ${claim.ipId}`,
    'What the proof shows by itself:',
    ...writeLinks(offlineChecks, offline),
    'What only the network can say:',
    ...writeLinks(onlineChecks, online),
    '',
  ]
}
