import pLimit from 'p-limit'
import { type Client, numberToHex } from 'viem'
import { getBlock, getChainId } from 'viem/actions'
import { coreMetadataViewModuleAbi } from '#core/rpc/abi/assets.ts'
import { licenseTemplateAbi } from '#core/rpc/abi/licensing.ts'
import { createReader, optional, type Reader } from '#core/rpc/create-reader.ts'
import type { Network } from '#core/rpc/network.ts'
import { isDeepEqual, type ProofClaim } from './format.ts'
import { getProofContracts } from './get-proof-contracts.ts'
import {
  type CheckedWork,
  type CheckResult,
  fails,
  holds,
  listUnconfirmed,
  type OnlineChecks,
  type ProofReport,
  unchecked,
  unproven,
} from './report.ts'

const noAnswer = (name: string): CheckResult => unchecked(`${name} did not answer.`)

async function confirmRegistry(
  client: Client,
  network: Network,
  { contracts }: ProofReport,
): Promise<CheckResult> {
  const mismatch = fails(`These contracts are not the registry that is known on ${network.name}.`)
  if (contracts.IPAssetRegistry !== network.contracts.IPAssetRegistry) return mismatch
  return isDeepEqual(contracts, await getProofContracts(client, network))
    ? holds(`It is the registry that is known on ${network.name}, at ${contracts.IPAssetRegistry}.`)
    : mismatch
}

async function confirmInherited(
  read: Reader,
  { contracts }: Network,
  { license }: CheckedWork,
): Promise<CheckResult> {
  const template = {
    address: contracts.PILicenseTemplate,
    abi: licenseTemplateAbi,
    functionName: 'getLicenseTerms',
  } as const
  const answers = await Promise.all(
    (license?.parents ?? []).map(async ({ termsId, terms }) => {
      const known = await read({ ...template, args: [termsId] })
      // An owner can ask another royalty than the terms name, and the receipt has shown which.
      return !terms || isDeepEqual(terms, { ...known, commercialRevShare: terms.commercialRevShare })
    }),
  )
  return answers.every(Boolean)
    ? holds('The registry has these terms under these numbers.')
    : fails('The registry has other terms under these numbers.')
}

async function confirmCurrent(
  read: Reader,
  { contracts }: Network,
  { claim, recorded }: CheckedWork,
): Promise<CheckResult> {
  const view = { address: contracts.CoreMetadataViewModule, abi: coreMetadataViewModuleAbi } as const
  const now = await optional(read({ ...view, functionName: 'getCoreMetadata', args: [claim.ipId] }))
  if (!now) return unproven('The work’s record can no longer be read.')
  return recorded?.ipMetadataHash === now.metadataHash && recorded.nftMetadataHash === now.nftMetadataHash
    ? holds('The registry still has the same two fingerprints.')
    : unproven(
        'The owner has changed the metadata since. This proof shows what was registered, and not what it says now.',
      )
}

/**
 * Asks the network what a proof cannot show. `network` and `client` are the checker's own: a proof never names
 * the RPC, or a forger would name their own. It never rejects, and what gets no answer stays unchecked.
 */
export async function confirmProof(
  client: Client,
  { network, report }: { network: Network; report: ProofReport },
): Promise<ProofReport> {
  const name = `${network.name}${network.kind === 'mainnet' ? '' : ', where records are only for practice'}`
  const leaveUnchecked = (text: string): ProofReport => ({
    ...report,
    works: report.works.map((work) => ({ ...work, online: listUnconfirmed(work.license, text) })),
  })
  if (report.chainId !== network.id)
    return leaveUnchecked(
      `This proof is of chain ${report.chainId}, and was held against ${network.name}, which is chain ${network.id}.`,
    )
  const rpcChainId = await getChainId(client).catch(() => undefined)
  if (rpcChainId === undefined)
    return leaveUnchecked(`${network.name} did not answer, and a proof cannot show this by itself.`)
  if (rpcChainId !== network.id)
    return leaveUnchecked(`The connection leads to chain ${rpcChainId}, and not to ${network.name}.`)

  const registry = await confirmRegistry(client, network, report).catch(() => noAnswer(network.name))
  const numbers = [...new Set(report.works.map(({ claim }) => claim.block.number))]
  const found = await pLimit(4).map(numbers, (number) =>
    client.request({ method: 'eth_getBlockByNumber', params: [numberToHex(number), false] }).then(
      (block) => block?.hash,
      () => undefined,
    ),
  )
  const hashes = new Map(numbers.map((number, index) => [number, found[index]]))
  const head = found.includes(undefined) ? await getBlock(client).catch(() => undefined) : undefined
  const read = createReader(client, network)

  function confirmBlock({ number, hash, time }: ProofClaim['block']): CheckResult {
    const real = hashes.get(number)
    if (real)
      return real === hash
        ? holds(`It is part of ${name}.`)
        : fails(`${network.name} has another block at this height.`)
    // A node that merely lags has seen neither that height nor that time.
    return head && number > head.number && time < head.timestamp
      ? fails(`At that time, ${network.name} had not come to this height.`)
      : unchecked(`${network.name} gave no block ${number.toLocaleString('en-US')}.`)
  }

  async function confirmWork(work: CheckedWork): Promise<OnlineChecks> {
    const chain = confirmBlock(work.claim.block)
    const isRemix = Boolean(work.license?.parents.length)
    if (chain.status !== 'holds' || registry.status !== 'holds')
      return { ...listUnconfirmed(work.license, 'It rests on the two above.'), chain, registry }
    const ask = (confirm: typeof confirmCurrent): Promise<CheckResult> =>
      confirm(read, network, work).catch(() => noAnswer(network.name))
    const [inherited, current] = await Promise.all([
      isRemix && ask(confirmInherited),
      work.recorded && ask(confirmCurrent),
    ])
    return { chain, registry, ...(inherited && { inherited }), ...(current && { current }) }
  }
  return {
    ...report,
    works: await Promise.all(
      report.works.map(async (work) => ({ ...work, online: await confirmWork(work) })),
    ),
  }
}
