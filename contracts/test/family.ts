import { type Address, parseEventLogs, zeroAddress } from 'viem'
import { expect } from 'vitest'
import { type Terms, toTerms } from '#core/license/terms.ts'
import type { Call } from '#core/rpc/network.ts'
import { planPayment } from '#core/transactions/payment.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { encodeRegistration, type Licensing } from '#core/work/register/encode-registration.ts'
import { parseRegistration } from '#core/work/register/find-registrations.ts'
import { planRemix } from '#core/work/remix/plan-remix.ts'
import type { Remix } from '#core/work/remix/remix.ts'
import { type Creator, newMetadata } from '#core/work/test/creator.ts'
import { canonical } from '../deploy.ts'
import { artifact, contract, nameLogs, noConfig } from './calls.ts'
import { operation, vectors } from './vectors.ts'

/** A work, and the terms under which a test means to use it. */
export type Work = { ipId: Address; termsId: bigint }

/** Makes related works in one collection, through the app's actions wherever it has one. */
export function createFamily(creator: Creator) {
  const { client, contracts, address: account, transact } = creator
  const template = contracts.PILicenseTemplate
  const isStory = contracts.RoyaltyModule === vectors.addresses[1315].RoyaltyModule
  const at = (name: string, address = contracts[name]) => contract(creator, name, address)
  const social = toTerms({ kind: 'social-remix' }, contracts)
  let made: Promise<Address> | undefined
  const getCollection = () => (made ??= creator.createCollection().then(({ collection }) => collection))

  /** Commercial remixing at 10%, for free, with `change`. */
  async function original(change: Partial<Terms> = {}): Promise<Work> {
    const terms = { ...creator.remix, ...change }
    const { ipId, receipt } = await creator.register(await getCollection(), { terms })
    const { abi } = artifact('LicensingModule')
    const [{ args }] = parseEventLogs({ abi, eventName: 'LicenseTermsAttached', logs: receipt.logs })
    return { ipId, termsId: args.licenseTermsId }
  }

  async function originals(count: number, change: Partial<Terms> = {}) {
    const works: Work[] = []
    while (works.length < count) works.push(await original(change))
    return works
  }

  /** A work with no terms, cited as if it had id 1. */
  async function bare(): Promise<Work> {
    const collection = await getCollection()
    const call = at('RegistrationWorkflows').call(
      'mintAndRegisterIp',
      collection,
      account,
      newMetadata(),
      false,
    )
    return { ipId: parseRegistration(await transact(call), { contracts, collection }).ipId, termsId: 1n }
  }

  async function plan(works: (Pick<Work, 'ipId'> & Partial<Work>)[]) {
    const { assets } = await getAssets(client, { contracts, ipIds: works.map(({ ipId }) => ipId) })
    const parents = works.map(({ ipId, termsId }) => ({
      asset: assets.find((asset) => asset.ipId === ipId),
      termsId,
    }))
    return planRemix(client, { contracts, parents })
  }

  async function pay(spender: Address, amount: bigint) {
    const { wrap, approve } = await planPayment(client, { contracts, account, spender, amount })
    const receipts = []
    for (const call of [wrap, approve]) if (call) receipts.push(await transact(call))
    return receipts
  }

  async function encode(remix: Remix) {
    const collection = await getCollection()
    return encodeRegistration({ contracts, collection, recipient: account, metadata: newMetadata(), remix })
  }

  async function remix(...parents: Work[]) {
    const planned = await plan(parents)
    const receipts = await pay(contracts.DerivativeWorkflows, planned.fee)
    receipts.push(await transact(await encode(planned)))
    const { ipId } = parseRegistration(receipts.at(-1), { contracts, collection: await getCollection() })
    return { ipId, termsId: parents[0].termsId, receipts, planned }
  }

  /** The workflow's call with no check of ours before it, and no caps. */
  async function encodeUnchecked(parents: Work[], change: object = {}) {
    const derivation = {
      ...{
        parentIpIds: parents.map(({ ipId }) => ipId),
        licenseTermsIds: parents.map(({ termsId }) => termsId),
      },
      ...{
        licenseTemplate: template,
        royaltyContext: '0x',
        maxMintingFee: 0n,
        maxRts: 0,
        maxRevenueShare: 0,
      },
      ...change,
    }
    const args = [await getCollection(), derivation, newMetadata(), account, false]
    return at('DerivativeWorkflows').call('mintAndRegisterIpAndMakeDerivative', ...args)
  }

  const encodeLink = (child: Work, parents: Work[], ids = parents.map(({ termsId }) => termsId)) =>
    at('LicensingModule').call(
      'registerDerivative',
      ...[child.ipId, parents.map(({ ipId }) => ipId), ids, template, '0x', 0n, 0, 0],
    )

  const encodeMint = (
    { ipId, termsId }: Work,
    { amount = 1n, to = account, maxFee = 0n, maxShare = 0 } = {},
  ) =>
    at('LicensingModule').call(
      'mintLicenseTokens',
      ipId,
      template,
      termsId,
      amount,
      to,
      '0x',
      maxFee,
      maxShare,
    )

  const encodeAttach = ({ ipId }: Work, termsId: bigint) =>
    at('LicensingModule').call('attachLicenseTerms', ipId, template, termsId)

  const encodeRoyalty = ({ ipId }: Work, amount: bigint, token = contracts.WIP) =>
    at('RoyaltyModule').call('payRoyaltyOnBehalf', ipId, zeroAddress, token, amount)

  const encodeClaim = ({ ipId }: Work, claimer: Address, descendants: Work[] = []) =>
    at('RoyaltyWorkflows').call(
      'claimAllRevenue',
      ...[
        ipId,
        claimer,
        descendants.map((work) => work.ipId),
        descendants.map(() => contracts.RoyaltyPolicyLAP),
      ],
      Array.from({ length: descendants.length || 1 }, () => contracts.WIP),
    )

  const configure = ({ ipId, termsId }: Work, change: object) =>
    transact(
      at('LicensingModule').call('setLicensingConfig', ipId, template, termsId, {
        ...noConfig,
        isSet: true,
        ...change,
      }),
    )

  const execute = ({ ipId }: Work, { to, data }: Call) =>
    transact(at('IPAccountImpl', ipId).call('execute', to, 0n, data))

  const vault = async ({ ipId }: Work) =>
    at('IpRoyaltyVault', await at('RoyaltyModule').read('ipRoyaltyVaults', ipId))

  /** An original or a remix whose royalty tokens go to the creator and to `coCreators`. */
  async function split(licensing: Licensing) {
    const collection = await getCollection()
    await pay(contracts.RoyaltyTokenDistributionWorkflows, licensing.remix?.fee ?? 0n)
    const work = { contracts, collection, recipient: account, metadata: newMetadata() }
    const receipt = await transact(encodeRegistration({ ...work, ...licensing }))
    const { ipId } = parseRegistration(receipt, { contracts, collection })
    const [, termsId] = await at('LicenseRegistry').read('getAttachedLicenseTerms', ipId, 0n)
    return { ipId, termsId, receipt }
  }

  /** Leaves the creator with no WIP and no allowances, as a newcomer is. */
  async function emptyWallet() {
    const wip = at('WIP')
    const balance = await wip.read('balanceOf', account)
    if (balance > 0n) await transact(wip.call('withdraw', balance))
    for (const spender of [contracts.DerivativeWorkflows, contracts.RoyaltyModule])
      if ((await wip.read('allowance', account, spender)) > 0n)
        await transact(wip.call('approve', spender, 0n))
  }

  /** A remix whose license has run out. Time moves only with blocks, so this makes some. */
  async function expiredRemix() {
    const work = await remix(await original({ expiration: 1n }))
    const isExpired = async () => {
      await transact(at('WIP').call('approve', contracts.RoyaltyModule, 0n))
      return at('LicenseRegistry').read('isExpiredNow', work.ipId)
    }
    await expect.poll(isExpired, { interval: 500, timeout: 50_000 }).toBe(true)
    return work
  }

  /** Each receipt has the selector and the events of one transaction of a measured operation. */
  async function expectAsMeasured(receipts, name: string, works: Work[] = []) {
    const emitters = {
      ...{ ...canonical, ...contracts, SPGNFT: await getCollection() },
      CoreMetadataModule: await at('DerivativeWorkflows').read('CORE_METADATA_MODULE'),
    }
    const vaults = await Promise.all(works.map(async (work) => (await vault(work)).address))
    const nameOf = (log) =>
      nameLogs([log], {
        ...emitters,
        'IPAccount/other': works[0]?.ipId ?? zeroAddress,
        IpRoyaltyVault: vaults.find((v) => v.toLowerCase() === log.address) ?? zeroAddress,
      })
    // Vaults are plain clones here.
    const comparable = (events: string[]) => events.filter((event) => !event.endsWith('.BeaconUpgraded'))
    const seen = receipts.map(async ({ transactionHash: hash, logs }) => ({
      selector: (await client.getTransaction({ hash })).input.slice(0, 10),
      events: comparable(logs.flatMap(nameOf)),
    }))
    expect(await Promise.all(seen)).toEqual(
      operation(name).txs.map(({ selector, events }) => ({ selector, events: comparable(events) })),
    )
  }

  return {
    ...{ at, isStory, social, getCollection, original, originals, bare, plan, pay, encode, remix, configure },
    ...{ encodeUnchecked, encodeLink, encodeMint, encodeAttach, encodeRoyalty, encodeClaim },
    ...{ split, execute, vault, emptyWallet, expiredRemix, expectAsMeasured },
  }
}
