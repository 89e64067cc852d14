import {
  concat,
  createClient,
  custom,
  encodeFunctionData,
  fromRlp,
  keccak256,
  numberToHex,
  sha256,
  toRlp,
} from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import { contract, deployStranger } from '#contracts/test/calls.ts'
import { createFamily } from '#contracts/test/family.ts'
import { openTarget } from '#contracts/test/target.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { fillTransaction } from '#core/work/register/fill-transaction.ts'
import { parseRegistrations } from '#core/work/register/find-registrations.ts'
import { createCreator } from '#core/work/test/creator.ts'
import { confirmProof } from './confirm-proof.ts'
import { buildTrie } from './encoding.ts'
import { proofPaths } from './format.ts'
import { getProofVerdict } from './report.ts'
import { check, describeWork, edit, exportProof, listNotHolding } from './test/proofs.ts'

// With the conformance suite's settings, these run on Story's contracts too.

const { network, client: funder } = await openTarget()
async function newCreator() {
  const creator = createCreator(network, privateKeyToAccount(generatePrivateKey()))
  await funder.setBalance({ address: creator.address, value: 10n ** 20n })
  return creator
}
const [ada, bo] = [await newCreator(), await newCreator()]
const { client, contracts } = ada
const family = createFamily(ada)
const collection = await family.getCollection()

function plan(title, licensing = { terms: ada.remix }, change = {}) {
  const work = describeWork(ada.address, title)
  return {
    ...work,
    call: encodeRegistration({
      contracts,
      collection,
      recipient: ada.address,
      ...work,
      ...licensing,
      ...change,
    }),
  }
}
const idsOf = (receipt) => parseRegistrations(receipt, { contracts }).map(({ ipId }) => ipId)
const withFile = (files, { ipId, file }) => ({
  ...files,
  [`${proofPaths.work(ipId).originals}work.txt`]: file,
})

async function register(...parameters) {
  const work = plan(...parameters)
  const [ipId] = idsOf(await ada.transact(work.call))
  return { ...work, ipId, files: withFile(await exportProof(network, [ipId]), { ...work, ipId }) }
}

const confirm = async (files, through = client) =>
  confirmProof(through, { network, report: await check(files) })
const notHolding = async (files, given) => listNotHolding((await check(files, given)).works[0].offline)

const coCreators = [{ name: 'Bo', address: bo.address, share: 40_000_000 }]
const single = await register('Harbour')
const split = await register('Duet', { terms: ada.remix, coCreators })
const parents = { remix: await family.plan([single, split]) }
const remix = await register('Harbour, again', parents)
const splitRemix = await register('Duet, again', { ...parents, coCreators })
const free = await register('Free, again', {
  remix: await family.plan([await family.original(family.social)]),
})

const three = [5, 6, 7].map((percent) =>
  plan(`No. ${percent}`, { terms: { ...ada.remix, commercialRevShare: percent * 1e6 } }),
)
const batchIds = idsOf(
  await ada.transact((await fillTransaction(client, { account: ada.address, items: three })).call),
)
const batch = {
  files: withFile(await exportProof(network, [batchIds[1]]), { ...three[1], ipId: batchIds[1] }),
}
const all = await exportProof(network, [...batchIds, single.ipId])

test.each(Object.entries({ single, split, remix, splitRemix, free, batch }))(
  'the proof of a %s registration holds offline, and only the network confirms it',
  async (_, { files }) => {
    const report = await check(files)
    expect([listNotHolding(report.works[0].offline), getProofVerdict(report)]).toEqual([{}, 'consistent'])
    const confirmed = await confirm(files)
    expect([listNotHolding(confirmed.works[0].online), getProofVerdict(confirmed)]).toEqual([{}, 'confirmed'])
  },
)

test('a proof says what was registered, by whom and when', async () => {
  const [{ offline, claim }] = (await check(splitRemix.files)).works
  expect(offline.terms.text).toBe(
    'A remix of 2 works. Commercial remix, 10% royalty. Its earnings were split among 2 wallets.',
  )
  const { blockHash, from } = await client.getTransactionReceipt({ hash: claim.transaction })
  const { timestamp, number } = await client.getBlock({ blockHash })
  expect([claim.signer.toLowerCase(), claim.block]).toEqual([
    from,
    { hash: blockHash, number: Number(number), time: Number(timestamp) },
  ])
})

test('a portfolio’s proof holds each transaction once, and finds the work that a file belongs to', async () => {
  expect(Object.keys(all).filter((name) => name.startsWith('transactions/'))).toHaveLength(2)
  const { works } = await check(all, sha256(three[2].file))
  expect(works.map(({ offline }) => listNotHolding(offline))).toEqual([
    { file: 'unchecked' },
    { file: 'unchecked' },
    {},
    { file: 'unchecked' },
  ])
  expect(getProofVerdict(await check(all, sha256('0x00')))).toBe('fails')
})

describe('a changed part fails its own link', () => {
  const flip = (hex, at = hex.length - 1) =>
    hex.slice(0, at) + (hex[at] === '0' ? '1' : '0') + hex.slice(at + 1)
  const claim = (change) => edit(single.files, 'proof.json', ({ works: [work] }) => change(work))
  const evidence = (change) => edit(single.files, 'transactions/', change)
  const license = ({ files }, change) => edit(files, 'license.json', change)
  const set = (target, change) => Object.assign(target, change)
  const [own, neighbor] = [proofPaths.work(batchIds[1]), proofPaths.work(batchIds[2])]
  const borrow = (...parts) => ({
    ...batch.files,
    ...Object.fromEntries(parts.map((part) => [own[part], all[neighbor[part]]])),
  })
  const backdate = (header) => toRlp(fromRlp(header).with(11, '0x5f000000'))
  const other = JSON.parse(Object.entries(split.files).find(([name]) => name.startsWith('transactions/'))[1])

  test.each([
    [
      'a byte of the file',
      withFile(single.files, { ...single, file: single.file.with(9, single.file[9] ^ 1) }),
      ['file'],
    ],
    [
      'the title',
      edit(single.files, 'ip-metadata', (document) => set(document, { title: 'Mine' })),
      ['metadata'],
    ],
    [
      'the token’s name',
      edit(single.files, 'nft-metadata', (document) => set(document, { name: 'Mine' })),
      ['metadata'],
    ],
    ['the royalty', license(single, ({ terms }) => set(terms[0], { commercialRevShare: 1 })), ['terms']],
    ['a clause that is added', license(single, ({ terms }) => set(terms[0], { exclusive: true })), ['terms']],
    [
      'a remix’s royalty',
      license(remix, ({ parents }) => set(parents[1].terms, { commercialRevShare: 1 })),
      ['terms'],
    ],
    ['a remix’s parents', license(remix, ({ parents }) => parents.pop()), ['terms']],
    [
      'a free remix made commercial',
      license(free, ({ parents }) => set(parents[0].terms, { commercialUse: true })),
      ['terms'],
    ],
    ['a co-creator’s share', license(split, ({ shares }) => set(shares[1], { percentage: 1 })), ['terms']],
    ['the signer', claim((work) => set(work, { signer: bo.address })), ['signer']],
    ['the chain', edit(single.files, 'proof.json', (index) => set(index, { chainId: 1514 })), ['signer']],
    [
      'the signature',
      evidence((parts) => set(parts, { transaction: flip(parts.transaction) })),
      ['signer', 'block'],
    ],
    ['the receipt', evidence((parts) => set(parts, { receipt: flip(parts.receipt, 200) })), ['block']],
    ['the stated time', claim(({ block }) => block.time--), ['block']],
    ['the header’s time', evidence((parts) => set(parts, { header: backdate(parts.header) })), ['block']],
    ['the place in the block', evidence((parts) => parts.index++), ['block']],
    ['the Merkle proof', evidence((parts) => set(parts, { receiptProof: other.receiptProof })), ['block']],
    ['the metadata, for another’s of the batch', borrow('ip', 'nft'), ['file', 'metadata']],
    ['the terms, for another’s of the batch', borrow('license'), ['terms']],
  ])('%s', async (_, files, failing) => {
    expect(await notHolding(files)).toEqual(Object.fromEntries(failing.map((name) => [name, 'fails'])))
    expect(getProofVerdict(await confirm(files))).toBe('fails')
  })

  test('a file given with it', async () => {
    expect(await notHolding(single.files, sha256(split.file))).toEqual({ file: 'fails' })
  })

  /** Rebuilds the block around one transaction and receipt, as a forger with a chain of their own would. */
  async function forge({ files }, { header: changeHeader = (same) => same, ...changes }) {
    const name = Object.keys(files).find((each) => each.startsWith('transactions/'))
    const { [name]: honest, ...rest } = files
    const parts = JSON.parse(honest)
    const [transaction, receipt] = ['transaction', 'receipt'].map(
      (part) => changes[part]?.(parts[part]) ?? parts[part],
    )
    const [transactions, receipts] = [await buildTrie([transaction]), await buildTrie([receipt])]
    const fields = fromRlp(changeHeader(parts.header)).with(4, transactions.root).with(5, receipts.root)
    const header = toRlp(fields)
    const forged = {
      header,
      index: 0,
      transaction,
      receipt,
      transactionProof: await transactions.prove(0),
      receiptProof: await receipts.prove(0),
    }
    return edit(
      { ...rest, [proofPaths.evidence(keccak256(transaction))]: JSON.stringify(forged) },
      'proof.json',
      ({ works: [work] }) => {
        set(work, { transaction: keccak256(transaction) })
        set(work.block, { hash: keccak256(header), time: Number(fields[11]), number: Number(fields[8]) })
      },
    )
  }

  test('a made-up block holds together, and is never confirmed', async () => {
    const early = await forge(single, { header: backdate })
    expect([await notHolding(early), getProofVerdict(await check(early))]).toEqual([{}, 'consistent'])
    expect(getProofVerdict(await confirm(early))).toBe('denied')
    const unborn = await forge(single, { header: (header) => toRlp(fromRlp(header).with(8, '0x0fffffff')) })
    await client.setNextBlockTimestamp({ timestamp: (await client.getBlock()).timestamp + 1n })
    await client.mine({ blocks: 1 })
    expect(getProofVerdict(await confirm(unborn))).toBe('denied')
    const ahead = (header) => toRlp(fromRlp(header).with(8, '0x0fffffff').with(11, '0xffffffff'))
    expect(getProofVerdict(await confirm(await forge(single, { header: ahead })))).toBe('consistent')
  })

  test('a signature on another call, or on one whose lists point at the same bytes, does not pass', async () => {
    const word = (number) => numberToHex(number, { size: 32 })
    const [count, size] = [2000, 300_000]
    const aliased = concat([
      '0xac9650d8',
      word(32),
      word(count),
      ...Array(count).fill(word(count * 32)),
      word(size),
      `0x${'00'.repeat(size)}`,
    ])
    for (const call of [
      family.encodeMint({ ...single, termsId: 2n }),
      { to: single.call.to, data: aliased },
    ]) {
      const signed = await ada.account.signTransaction({ ...call, chainId: network.id, maxFeePerGas: 1n })
      expect(await notHolding(await forge(single, { transaction: () => signed }))).toEqual({
        terms: 'unproven',
        signer: 'unproven',
      })
    }
  })

  test('a transaction that failed proves nothing, and one of an unknown type is not passed', async () => {
    const receipt = (bytes) => concat(['0x02', toRlp(fromRlp(`0x${bytes.slice(4)}`).with(0, '0x'))])
    expect(await notHolding(await forge(single, { receipt }))).toEqual({ block: 'fails' })
    const unknown = await forge(single, { transaction: (bytes) => `0x7e${bytes.slice(4)}` })
    expect([await notHolding(unknown), getProofVerdict(await check(unknown))]).toEqual([
      { terms: 'unproven', signer: 'unproven' },
      'unproven',
    ])
  })
})

describe('the network', () => {
  const through = (answer) =>
    createClient({
      transport: custom(
        { request: async (call) => answer(call, () => client.request(call)) },
        { retryCount: 0 },
      ),
    })

  test('confirms nothing while it is silent, or is another chain', async () => {
    const noAnswer = (method) =>
      through((call, pass) => (call.method === method ? Promise.reject(new Error('Down.')) : pass()))
    const elsewhere = through((call, pass) => (call.method === 'eth_chainId' ? numberToHex(1) : pass()))
    for (const rpc of [elsewhere, ...['eth_chainId', 'eth_getBlockByNumber', 'eth_call'].map(noAnswer)])
      expect(getProofVerdict(await confirm(single.files, rpc))).toBe('consistent')
  })

  test('denies a registry that is not its own, and inherited terms that are not the real ones', async () => {
    const report = await check(single.files)
    for (const name of ['IPAssetRegistry', 'CoreMetadataModule', 'LicenseAttachmentWorkflows']) {
      const { works } = await confirmProof(client, {
        network,
        report: { ...report, contracts: { ...report.contracts, [name]: bo.address } },
      })
      expect(listNotHolding(works[0].online)).toEqual({ registry: 'fails' })
    }
    const reworded = edit(remix.files, 'license.json', ({ parents }) =>
      Object.assign(parents[0].terms, { transferable: false }),
    )
    expect(listNotHolding((await confirm(reworded)).works[0].online)).toEqual({ inherited: 'fails' })
  })

  test('that writes its blocks in another form gives a proof that says so', async () => {
    const odd = through(async (call, pass) => {
      if (call.method.startsWith('debug_')) return null
      const answer = await pass()
      return call.method === 'eth_getBlockByNumber' ? { ...answer, extraData: '0x01' } : answer
    })
    expect(await notHolding(await exportProof(network, [single.ipId], { client: odd }))).toEqual({
      file: 'unchecked',
      block: 'unproven',
    })
  })
})

test('a smart account’s registration leaves its signer and terms unproven', async () => {
  const { abi, address } = await deployStranger(ada, 'Reenterer')
  const open = family.at('SPGNFT', collection)
  await ada.transact(open.call('setPublicMinting', true))
  const { call, file } = plan('By proxy', undefined, { recipient: address })
  const [ipId] = idsOf(
    await bo.transact({
      to: address,
      data: encodeFunctionData({ abi, functionName: 'run', args: [call.to, call.data] }),
    }),
  )
  const report = await confirm(withFile(await exportProof(network, [ipId]), { ipId, file }))
  const [{ offline, claim }] = report.works
  expect([claim.signer, listNotHolding(offline), getProofVerdict(report)]).toEqual([
    address,
    { terms: 'unproven', signer: 'unproven' },
    'unproven',
  ])
})

test('metadata that has changed since is said to have, in an old proof and in a new one', async () => {
  const work = await register('Early')
  const later = describeWork(ada.address, 'Stolen').metadata
  const module = contract(
    ada,
    'CoreMetadataModule',
    JSON.parse(work.files['proof.json']).contracts.CoreMetadataModule,
  )
  await ada.transact(
    module.call(
      'setAll',
      work.ipId,
      later.ipMetadataURI,
      later.ipMetadataHash,
      work.metadata.nftMetadataHash,
    ),
  )

  expect(listNotHolding((await confirm(work.files)).works[0].online)).toEqual({ current: 'unproven' })
  const [{ title, offline }] = (await check(withFile(await exportProof(network, [work.ipId]), work))).works
  expect([title, listNotHolding(offline)]).toEqual(['Early', { metadata: 'unproven' }])
})
