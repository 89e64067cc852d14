import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { openAsBlob } from 'node:fs'
import { mkdir, mkdtemp, readFile, truncate, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { PassThrough } from 'node:stream'
import { format } from 'node:util'
import sharp from 'sharp'
import { createTestClient, http, parseEther, publicActions, sha256 } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { expect, onTestFinished, test, vi } from 'vitest'
import { fileProblems } from '#core/base/file-problems.ts'
import { toProblem } from '#core/base/problem.ts'
import { createBatch } from '#core/batch/batch.ts'
import { inspectFile } from '#core/file-metadata/inspect-file.ts'
import { exifSegment, gps, jpeg, png, tEXt } from '#core/file-metadata/test/files.ts'
import { toTerms } from '#core/license/terms.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { describeFailure } from '../base/exit-after.ts'
import { root } from '../process/root.js'
import { bundledCommand } from '../test/bundled-command.ts'
import { openServices } from '../test/open-site.ts'
import { readFiles } from './read-files.ts'
import { runRegister } from './run-register.ts'

const { folder, network, gateway, startSite } = await openServices()
const { contracts } = network
const site = (await startSite()).url
const chain = createTestClient({ mode: 'anvil', transport: http(network.rpcUrl), cacheTime: 0 }).extend(
  publicActions,
)
const reserved = { commercial: 'no', derivatives: 'no', yes: true }
const fetchUri = (uri) => fetch(`${gateway.url}/ipfs/${uri.slice('ipfs://'.length)}`)

/** A wallet, and a folder with these files in it. */
async function setUp(files, { balance = parseEther('10') } = {}) {
  const key = generatePrivateKey()
  const address = privateKeyToAddress(key)
  await chain.setBalance({ address, value: balance })
  const home = await mkdtemp(join(folder, 'works-'))
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(home, path)), { recursive: true })
    await writeFile(join(home, path), content)
  }

  async function run(path, flags) {
    const [out, err] = [[], []]
    const spies = [
      vi.spyOn(console, 'log').mockImplementation((...parts) => out.push(format(...parts))),
      vi.spyOn(console, 'error').mockImplementation((...parts) => err.push(format(...parts))),
    ]
    const { exitCode = 0, report = '' } = await runRegister(
      join(home, path),
      { site, ...flags },
      { COLOPHON_PRIVATE_KEY: key },
    )
      .then(() => ({}), describeFailure)
      .finally(() => spies.map((spy) => spy.mockRestore()))
    if (report instanceof Error) throw report
    return { exitCode, stdout: out.join('\n'), stderr: [...err, report].join('\n') }
  }

  async function listWorks() {
    const events = await chain.getContractEvents({
      abi: ipAssetRegistryAbi,
      eventName: 'IPRegistered',
      fromBlock: 0n,
    })
    const { assets } = await getAssets(chain, { contracts, ipIds: events.map(({ args }) => args.ipId) })
    const own = assets.filter(({ owner }) => owner === address)
    return Promise.all(
      own.map(async (asset) => ({
        ...asset,
        ...(await (await fetchUri(asset.metadata.ipMetadataURI)).json()),
      })),
    )
  }

  const countSent = (blockTag) => chain.getTransactionCount({ address, blockTag })
  return { key, home, run, listWorks, countSent }
}

/** A terminal whose user types these lines, one at each question. Gives all that it was shown. */
function typeLines(lines) {
  const input = Object.assign(new PassThrough(), { isTTY: true })
  let shown = ''
  const output = Object.assign(new PassThrough(), { isTTY: true, columns: 200 }).on('data', (chunk) => {
    shown += chunk
    if (/(\(yes\/no\)|\):|\?) $/.test(chunk)) setImmediate(() => input.write(`${lines.shift()}\n`))
  })
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(input),
    vi.spyOn(process, 'stderr', 'get').mockReturnValue(output),
  ]
  onTestFinished(() => void spies.map((spy) => spy.mockRestore()))
  return () => shown
}

test('registers a picture with a thumbnail, and a repeat with any details adds nothing', async () => {
  const picture = await readFile(join(root, 'e2e/files/harbour.jpg'))
  const { run, listWorks, countSent } = await setUp({ 'harbour.jpg': picture })
  const license = { commercial: 'yes', derivatives: 'yes', royalty: '2.01', fee: '1.5' }
  const flags = { title: 'Harbour', creator: 'Ada', tags: 'sea, boats', ...license, yes: true, json: true }

  const first = await run('harbour.jpg', flags)
  const [work] = await listWorks()
  expect(first.exitCode).toBe(0)
  expect(JSON.parse(first.stdout).works).toMatchObject([
    { ipId: work.ipId, url: `${site}/asset/${network.id}/${work.ipId}`, isNew: true },
  ])
  expect(first.stderr).toMatch(/Works by Ada.*not a copyright registration/s)
  expect(work).toMatchObject({ title: 'Harbour', tags: ['sea', 'boats'], mediaHash: sha256(picture) })
  expect(work.licenses[0].terms).toEqual(
    toTerms({ kind: 'commercial-remix', share: 2_010_000, fee: parseEther('1.5') }, contracts),
  )
  expect(Buffer.from(await (await fetchUri(work.mediaUrl)).arrayBuffer())).toEqual(picture)
  expect((await sharp(await (await fetchUri(work.image)).arrayBuffer()).metadata()).format).toBe('webp')

  for (const repeat of [flags, { ...flags, title: 'Another title' }, { ...flags, again: true }]) {
    const { exitCode, stdout } = await run('harbour.jpg', repeat)
    expect([exitCode, JSON.parse(stdout).works]).toMatchObject([0, [{ ipId: work.ipId, isNew: false }]])
  }
  expect(await countSent()).toBe(2)

  await run('harbour.jpg', { ...flags, title: 'Another title', again: true })
  expect((await listWorks()).map(({ title }) => title)).toEqual(['Harbour', 'Another title'])
})

test.each([
  [{}, '--commercial'],
  [{ commercial: 'no' }, '--derivatives'],
  [{ commercial: 'yes', derivatives: 'yes' }, '--royalty'],
  [{ commercial: 'yes', derivatives: 'yes', royalty: '101' }, '--royalty'],
  [{ commercial: 'no', derivatives: 'yes', royalty: '5' }, '--royalty'],
  [{ commercial: 'no', derivatives: 'no', fee: '5' }, '--fee'],
  [{ commercial: 'no', derivatives: 'no' }, '--yes'],
])('with no terminal, %j names %s and exits with 1', async (flags, flag) => {
  const { run, countSent } = await setUp({ 'poem.txt': 'A poem.' })
  expect(await run('poem.txt', flags)).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(flag) })
  expect(await countSent()).toBe(0)
})

test('in a terminal it asks until each answer is valid, and draws a progress bar', async () => {
  const { run, listWorks } = await setUp({ 'night_song.bin': randomBytes(20 * 2 ** 20) })
  const getShown = typeLines(['maybe', 'yes', 'y', '120', '12,5', '', 'yes'])
  const { exitCode, stdout } = await run('night_song.bin', {})

  expect(exitCode).toBe(0)
  expect(getShown()).toMatch(/Allow commercial use\?.*Allow derivatives\?.*Royalty percentage.*█+░* \d+%/s)
  expect(stdout).toContain('Pay 12.5% of what a remix earns')
  expect(await listWorks()).toMatchObject([
    { title: 'night song', licenses: [{ terms: { commercialRevShare: 12_500_000 } }] },
  ])
})

test('a No at the review, a dry run and an empty wallet each publish nothing', async () => {
  const content = randomBytes(100)
  const files = { 'secret.bin': content }
  const [funded, empty] = [await setUp(files), await setUp(files, { balance: 0n })]
  const fetchSpy = vi.spyOn(globalThis, 'fetch')
  onTestFinished(() => fetchSpy.mockRestore())

  const dry = await funded.run('secret.bin', { ...reserved, yes: false, dryRun: true })
  expect(dry).toMatchObject({ exitCode: 0, stdout: expect.stringContaining(sha256(content)) })
  expect(dry.stderr).toContain('✓ A free dry run succeeds')
  expect(await empty.run('secret.bin', reserved)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/✗ Balance covers it.*--fund/s),
  })
  typeLines(['no'])
  expect((await funded.run('secret.bin', { ...reserved, yes: false })).exitCode).toBe(1)

  const listGrants = () => fetchSpy.mock.calls.filter(([url]) => `${url}`.includes('/api/grants'))
  expect([listGrants(), await funded.countSent(), await empty.countSent()]).toEqual([[], 0, 0])
  expect((await empty.run('secret.bin', { ...reserved, fund: true })).exitCode).toBe(0)
  expect(listGrants()).not.toEqual([])
})

test('private data needs an answer of its own, which --yes does not give', async () => {
  const { run, listWorks } = await setUp({
    'home.jpg': jpeg(exifSegment({ 34853: gps })),
    'dream.png': png([tEXt('parameters', 'a private wish\nSteps: 20, Seed: 7, Model: m')]),
  })
  expect(await run('.', reserved)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/GPS position.*home\.jpg.*--remove-location/s),
  })
  expect((await run('.', { ...reserved, removeLocation: 'yes' })).stderr).toMatch(/dream\.png.*--ai-note/s)
  expect((await run('.', { ...reserved, dryRun: true })).stdout).toContain('with its GPS position')
  expect(await listWorks()).toEqual([])

  expect((await run('.', { ...reserved, removeLocation: 'yes', aiNote: 'no' })).exitCode).toBe(0)
  const works = await listWorks()
  expect(works).toHaveLength(2)
  for (const { mediaUrl, aiNote } of works) {
    const published = await inspectFile(new File([await (await fetchUri(mediaUrl)).blob()], 'file'))
    expect([published.hasLocation, published.aiNote, aiNote]).toEqual([false, undefined, undefined])
  }
})

test('a folder follows its manifest in one transaction, and a bad row holds back only itself', async () => {
  const rows = [
    'file,title,commercial,derivatives,Medium',
    'a.txt,First,no,yes,Ink',
    'in/b.txt,Second,yes,no,',
    'gone.txt,Third,no,no,',
  ]
  const { run, listWorks, countSent } = await setUp({
    'catalog.csv': rows.join('\n'),
    'a.txt': 'a',
    'in/b.txt': 'b',
    'stray\u001b[2J.txt': 'c',
    '.env': 'KEY=1',
  })
  const { exitCode, stdout, stderr } = await run('.', { yes: true, json: true })
  const { works, problems } = JSON.parse(stdout)

  expect(exitCode).toBe(1)
  expect(works.map(({ file }) => file)).toEqual(['a.txt', 'in/b.txt'])
  expect(problems.map(({ where }) => where)).toEqual(['Row 4, file', 'stray\u001b[2J.txt'])
  expect(stderr).toContain('Medium: Ink')
  expect(stdout + stderr).not.toContain('\u001b')
  expect(await listWorks()).toMatchObject([
    { title: 'First', licenses: [{ terms: { commercialUse: false, derivativesAllowed: true } }] },
    { title: 'Second', licenses: [{ terms: { commercialUse: true, derivativesAllowed: false } }] },
  ])
  expect(await countSent()).toBe(2)
})

test('a folder with two spreadsheets is not published until one is named', async () => {
  const sheets = { 'works.csv': 'file,title\na.txt,Chosen', 'prices.csv': 'client,price\nBo,5' }
  const { run, listWorks } = await setUp({ ...sheets, 'a.txt': 'a', 'private.txt': 'b' })
  expect(await run('.', reserved)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('--manifest'),
  })
  expect((await run('.', { ...reserved, manifest: 'works.csv' })).exitCode).toBe(0)
  expect(await listWorks()).toMatchObject([{ title: 'Chosen' }])
})

test('a file that Node would cut short is refused', async () => {
  const { home } = await setUp({ 'huge.bin': 'a' })
  await truncate(join(home, 'huge.bin'), 2 ** 32 + 1000)
  const { size } = await openAsBlob(join(home, 'huge.bin'))
  const batch = createBatch({ id: '', chainId: 1, creator: '', now: new Date() })
  const { batch: listed, files } = await readFiles(batch, join(home, 'huge.bin'), {})
  const outcome = await files.read(listed.files[0]).then((blob) => blob.size, toProblem)
  expect(outcome).toEqual(size === 1000 ? fileProblems.unreadable : 2 ** 32 + 1000)
})

test('a run that stopped after its upload can finish, though the upload took most of the quota', async () => {
  const small = (await startSite({ COLOPHON_WALLET_QUOTA: '3MiB' })).url
  const { run, listWorks } = await setUp({ 'master.bin': randomBytes(2 * 2 ** 20) })
  const { fetch: send } = globalThis
  const spy = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation((url, init) =>
      `${url}`.includes('/ipfs/') ? Promise.reject(new TypeError('No connection.')) : send(url, init),
    )
  const stopped = await run('master.bin', { ...reserved, site: small }).finally(() => spy.mockRestore())
  expect(stopped.exitCode).toBe(2)
  expect((await run('master.bin', { ...reserved, site: small })).exitCode).toBe(0)
  expect(await listWorks()).toHaveLength(1)
})

test('what a manifest leaves open is asked, and never guessed', async () => {
  const { run } = await setUp({
    'catalog.csv': 'file;commercial;derivatives;fee\na.txt;yes;no;1,500\n',
    'a.txt': 'a',
  })
  const open = await run('.', { dryRun: true })
  expect(open).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('--answer fee-comma=') })
  const fees = []
  for (const [, value] of open.stderr.matchAll(/^ {2}(\w+): /gm))
    fees.push(
      /Pay (\S+) WIP/.exec((await run('.', { dryRun: true, answer: [`fee-comma=${value}`] })).stdout)[1],
    )
  expect(fees.sort()).toEqual(['1,500', '1.5'])
})

test('killed while each transaction is pending, it still ends with one registration', {
  timeout: 240_000,
}, async () => {
  const { key, home, run, listWorks, countSent } = await setUp({ 'poem.txt': 'An interrupted poem.' })
  await chain.setAutomine(false)
  onTestFinished(() => chain.setAutomine(true))

  async function killOncePending(count) {
    const flags = `--site ${site} --commercial no --derivatives no --yes`.split(' ')
    const child = spawn(process.execPath, [bundledCommand, 'register', join(home, 'poem.txt'), ...flags], {
      env: { ...process.env, COLOPHON_PRIVATE_KEY: key },
      stdio: 'ignore',
    })
    onTestFinished(() => void child.kill('SIGKILL'))
    await expect.poll(() => countSent('pending'), { timeout: 100_000, interval: 200 }).toBe(count)
    child.kill('SIGKILL')
    await once(child, 'close')
  }
  await killOncePending(1)
  await chain.mine({ blocks: 1 })
  await killOncePending(2)

  // The last run finds the registration still pending, and under another title.
  const last = run('poem.txt', { ...reserved, title: 'Renamed', json: true })
  await expect
    .poll(() => `${console.error.mock.calls}`, { timeout: 60_000 })
    .toContain('Waiting for an earlier')
  await chain.mine({ blocks: 1 })

  const { exitCode, stdout } = await last
  const works = await listWorks()
  expect(works).toHaveLength(1)
  expect([exitCode, JSON.parse(stdout).works]).toMatchObject([0, [{ ipId: works[0].ipId }]])
  expect(await countSent('pending')).toBe(2)
})
