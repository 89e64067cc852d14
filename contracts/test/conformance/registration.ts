import { randomInt } from 'node:crypto'
import { type Address, encodeFunctionData, getAddress, parseEventLogs, zeroHash } from 'viem'
import { beforeAll, expect, test } from 'vitest'
import { toTerms } from '#core/license/terms.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { estimateRegistrationCost } from '#core/work/register/estimate-registration-cost.ts'
import { parseRegistration } from '#core/work/register/find-registrations.ts'
import { type Creator, newMetadata, randomHex } from '#core/work/test/creator.ts'
import { findDuplicate } from '#core/work/test/find-duplicate.ts'
import { canonical } from '../../deploy.ts'
import { contract, deployStranger, errorName, nameLogs, noConfig, verdict } from '../calls.ts'
import { operation, toLocalTerms, vectors } from '../vectors.ts'

export function registration(creator: Creator) {
  const { client, contracts, address: account, remix, transact } = creator
  const workflow = contract(creator, 'LicenseAttachmentWorkflows', contracts.LicenseAttachmentWorkflows)
  const offer = { terms: remix, licensingConfig: noConfig }
  let collection: Address
  let emitters: Record<string, Address>

  const encode = ({
    into = collection,
    metadata = newMetadata(),
    offers = [offer],
    allowDuplicates = false,
  } = {}) =>
    workflow.call('mintAndRegisterIpAndAttachPILTerms', into, account, metadata, offers, allowDuplicates)
  const refusal = (name: string) => ({ error: operation(name).error, selector: operation(name).selector })

  async function expectAsMeasured(receipt, name: string) {
    const [{ selector, events }] = operation(name).txs
    expect((await client.getTransaction({ hash: receipt.transactionHash })).input.slice(0, 10)).toBe(selector)
    expect(nameLogs(receipt.logs, emitters)).toEqual(events)
  }

  beforeAll(async () => {
    collection = (await creator.createCollection()).collection
    emitters = {
      ...canonical,
      ...contracts,
      SPGNFT: collection,
      CoreMetadataModule: await workflow.read('CORE_METADATA_MODULE'),
      LicensingModule: await workflow.read('LICENSING_MODULE'),
    }
  })

  test.each([
    ['noCommercial_noDerivatives', { kind: 'reserved' }],
    ['noCommercial_derivatives', { kind: 'social-remix' }],
    ['commercial_noDerivatives', { kind: 'commercial-use', fee: 0n }],
    ['commercial_derivatives', { kind: 'commercial-remix', fee: 0n, share: 10_000_000 }],
  ] as const)('%s is registered and read back', async (outcome, license) => {
    const terms = toTerms(license, contracts)
    const { ipId, tokenId, metadata, receipt } = await creator.register(collection, { terms })
    const { timestamp } = await client.getBlock({ blockNumber: receipt.blockNumber })
    const id = await contract(creator, 'PILicenseTemplate', contracts.PILicenseTemplate).read(
      'getLicenseTermsId',
      terms,
    )

    expect(await getAsset(client, { contracts, ipId })).toEqual({
      ...{ ipId, collection, tokenId, owner: account, registeredAt: Number(timestamp), metadata },
      ...{ parents: [], remixCount: 0, licensesIssued: 0 },
      licenses: [
        {
          template: contracts.PILicenseTemplate,
          id,
          terms: toLocalTerms(vectors.outcomes[outcome], contracts),
          disabled: false,
        },
      ],
    })
    expect(parseEventLogs({ abi: ipAssetRegistryAbi, logs: receipt.logs })[0].args).toEqual({
      ...{ ipId, chainId: BigInt(client.chain.id), tokenContract: collection, tokenId },
      name: `${client.chain.id}: Works #${tokenId}`,
      uri: metadata.nftMetadataURI,
      registrationDate: timestamp,
    })
  })

  test('events come in the measured order', async () => {
    // A fee that nobody has used, so that the terms are new on any chain.
    const terms = { ...remix, defaultMintingFee: BigInt(randomInt(2 ** 47)) }
    for (const [name, work] of [
      ['new terms (remix 10%, fee 1 WIP)', { terms }],
      ['existing terms (remix 10%)', { terms }],
      ['existing terms id 1', { terms: toTerms({ kind: 'social-remix' }, contracts) }],
    ] as const)
      await expectAsMeasured(
        (await creator.register(collection, work)).receipt,
        `mint+register+attach: ${name}`,
      )
  })

  test('the estimate is close to the gas used, and not under it', async () => {
    const expectClose = (estimate: bigint, used: bigint) => {
      expect(estimate).toBeGreaterThanOrEqual(used)
      expect(Number(estimate) / Number(used)).toBeLessThan(1.2)
    }
    const job = { contracts, account, terms: remix }
    const first = await estimateRegistrationCost(client, job)
    const { collection, receipt } = await creator.createCollection()
    expectClose(first.gas, receipt.gasUsed + (await creator.register(collection)).receipt.gasUsed)
    const next = await estimateRegistrationCost(client, { ...job, collection })
    expectClose(next.gas, (await creator.register(collection)).receipt.gasUsed)
  })

  test('the same NFT metadata is refused in one collection, unless duplicates are allowed', async () => {
    const { ipId, metadata } = await creator.register(collection)
    const again = { contracts, collection, account, recipient: account, metadata, terms: remix }
    expect(await verdict(creator, encodeRegistration(again))).toEqual(
      refusal('duplicate nftMetadataHash, allowDuplicates=false'),
    )
    expect(await problemCode(dryRunRegistration(client, again))).toBe('duplicate')

    const { collection: other } = await creator.createCollection()
    expect(await verdict(creator, encode({ into: other, metadata }))).toBe('accepted')
    await expectAsMeasured(
      await transact(encode({ metadata, allowDuplicates: true })),
      'same hash, allowDuplicates=true',
    )
    expect(await findDuplicate(client, { contracts, collection, ...metadata })).toBe(ipId)
  })

  test('a zero hash counts as a hash', async () => {
    const metadata = { ...newMetadata(), nftMetadataHash: zeroHash }
    await creator.register(collection, { metadata })
    expect(await verdict(creator, encode({ metadata }))).toEqual(
      refusal('second zero nftMetadataHash, allowDuplicates=false'),
    )
  })

  test("the workflow's multicall registers all or nothing", async () => {
    const [one, two] = [encode().data, encode().data]
    expect(await verdict(creator, workflow.call('multicall', [one, two, one]))).toEqual(
      refusal('batch containing one duplicate'),
    )
    await expectAsMeasured(
      await transact(workflow.call('multicall', [one, two])),
      'batch of 2 (workflow multicall)',
    )
  })

  test('no terms is an error, and the same terms twice attach once', async () => {
    expect(await verdict(creator, encode({ offers: [] }))).toMatchObject({
      error: 'LicenseAttachmentWorkflows__NoLicenseTermsData',
    })
    const { ipId } = parseRegistration(await transact(encode({ offers: [offer, offer] })), {
      contracts,
      collection,
    })
    expect((await getAsset(client, { contracts, ipId }))?.licenses).toHaveLength(1)
  })

  test('a work with no license does not get id 1', async () => {
    const plain = contract(creator, 'RegistrationWorkflows', contracts.RegistrationWorkflows)
    const receipt = await transact(plain.call('mintAndRegisterIp', collection, account, newMetadata(), false))
    await expectAsMeasured(receipt, 'mintAndRegisterIp')
    const { ipId } = parseRegistration(receipt, { contracts, collection })
    expect(await getAsset(client, { contracts, ipId })).toMatchObject({ licenses: [] })
  })

  test('nothing but a registered account reads as a work', async () => {
    const registry = contract(creator, 'IPAssetRegistry', contracts.IPAssetRegistry)
    const unminted = await registry.read('ipId', BigInt(client.chain.id), collection, 999n)
    const impostor = await deployStranger(creator, 'Impostor', collection)
    const burner = await deployStranger(creator, 'GasBurner')
    for (const ipId of [
      account,
      getAddress(randomHex(20)),
      collection,
      unminted,
      impostor.address,
      burner.address,
    ])
      expect(await getAsset(client, { contracts, ipId })).toBeUndefined()
  })

  test('a recipient must be able to hold the token', async () => {
    expect(await problemCode(creator.register(collection, { recipient: contracts.WIP }))).toBe(
      'wallet-cannot-receive',
    )
  })

  test('a recipient that calls back finds the work complete, and cannot mint', async () => {
    const { abi, address: recipient } = await deployStranger(creator, 'Reenterer')
    async function reenter(call) {
      await transact({
        to: recipient,
        data: encodeFunctionData({ abi, functionName: 'arm', args: [call.to, call.data] }),
      })
      const { receipt } = await creator.register(collection, { recipient })
      return parseEventLogs({ abi, logs: receipt.logs })[0].args
    }
    expect(errorName((await reenter(encode())).result)).toBe('Workflow__CallerNotAuthorizedToMint')

    const next = (await contract(creator, 'SPGNFT', collection).read('totalSupply')) + 1n
    const ipId = await contract(creator, 'IPAssetRegistry', contracts.IPAssetRegistry).read(
      'ipId',
      BigInt(client.chain.id),
      collection,
      next,
    )
    const licenses = contract(creator, 'LicenseRegistry', contracts.LicenseRegistry)
    expect(BigInt((await reenter(licenses.call('getAttachedLicenseTermsCount', ipId))).result)).toBe(1n)
  })
}
