import { createPublicClient, http } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { expect, onTestFinished, test } from 'vitest'
import { startPinata } from '#core/storage/test/pinata-stand-in.ts'
import { startS3 } from '#core/storage/test/s3-stand-in.ts'
import { describeFailure } from '../base/exit-after.ts'
import { openServices } from '../test/open-site.ts'
import { startProxy } from '../test/start-proxy.ts'
import { runDoctor } from './run-doctor.ts'

const services = await openServices()
const { network, startSite } = services
const [site, endpoint, rpc, storage, gateway] = await Promise.all(
  [undefined, undefined, network.rpcUrl, services.storage.url, services.gateway.url].map(startProxy),
)
const worker = await startSite({
  COLOPHON_DEPLOYMENT: JSON.stringify({ ...network, rpcUrl: rpc.url }),
  COLOPHON_STORAGE_URL: storage.url,
  COLOPHON_STORAGE_NODES: services.storage.url,
  COLOPHON_GATEWAYS: `${services.gateway.url} ${gateway.url}`,
})
site.target = worker.url

async function diagnose(url = site.url, env = {}) {
  const lines = []
  const { exitCode = 0, report } = await runDoctor(url, { env, print: (line) => lines.push(line) }).then(
    () => ({}),
    describeFailure,
  )
  if (report instanceof Error) throw report
  const marked = (mark) =>
    lines.filter((line) => line.startsWith(mark)).map((line) => line.slice(6, 22).trim())
  return {
    exitCode,
    passed: marked('ok'),
    failed: marked('FAIL'),
    skipped: marked('skip'),
    output: lines.join('\n'),
  }
}

const dropCors = ({ headers }) => delete headers['access-control-allow-origin']
const refuse = (status) => (answer) => Object.assign(answer, { status, body: 'No.' })
const answerRpc =
  (wanted, outcome) =>
  (answer, { body }) => {
    if (body.toLowerCase().includes(wanted.toLowerCase()))
      answer.body = JSON.stringify({ jsonrpc: '2.0', id: JSON.parse(body).id, ...outcome })
  }
const at = (path, change) => (answer, request) => request.url === path && change(answer)
const afterUpload = ['Storage CORS', 'Read-back 1', 'Gateway CORS 1', 'Read-back 2', 'Gateway CORS 2']

test('a healthy site passes every check, and nothing is sent to the chain', async () => {
  const client = createPublicClient({ transport: http(network.rpcUrl), cacheTime: 0 })
  const head = await client.getBlockNumber()
  const key = generatePrivateKey()
  const outcome = await diagnose(site.url, { COLOPHON_PRIVATE_KEY: key })

  expect(outcome).toMatchObject({ exitCode: 0, failed: [], skipped: [] })
  expect(outcome.passed.join(', ')).toBe(
    `Configuration, Page, RPC, RPC CORS, Contracts, Sign-in, Grant, Upload, ${afterUpload.join(', ')}, Page CSP, Registration`,
  )
  expect(outcome.output).toContain(privateKeyToAddress(key))
  expect(outcome.output).not.toContain(key.slice(2))
  expect(await client.getBlockNumber()).toBe(head)
})

test.each([
  {
    fault: 'a bad setting',
    proxy: site,
    change: (answer) => {
      answer.status = 500
      answer.body = JSON.stringify({ error: { message: 'COLOPHON_GATEWAYS is missing.\u001b[2J' } })
    },
    failed: 'Configuration',
    skipped: expect.arrayContaining(['Page', 'RPC', 'Upload', 'Read-back', 'Registration']),
    words: 'COLOPHON_GATEWAYS is missing.\\u{1b}[2J',
  },
  {
    fault: 'an RPC of another chain',
    proxy: rpc,
    change: answerRpc('eth_chainId', { result: '0x1' }),
    failed: 'RPC',
    skipped: ['RPC CORS', 'Contracts', 'Registration'],
    words: `serves chain 1, and not ${network.id}`,
  },
  {
    fault: 'an RPC closed to browsers',
    proxy: rpc,
    change: dropCors,
    failed: 'RPC CORS',
    words: `Add ${site.url}`,
  },
  {
    fault: 'a missing contract',
    proxy: rpc,
    change: answerRpc(network.contracts.LicenseToken, { result: '0x' }),
    failed: 'Contracts',
    skipped: ['Registration'],
    words: 'There is no code at LicenseToken.',
  },
  {
    fault: 'a registry that reverts',
    proxy: rpc,
    change: answerRpc('eth_call', { error: { code: 3, message: 'execution reverted', data: '0x' } }),
    failed: 'Registration',
    words: '(reverted)',
  },
  {
    fault: 'a lost cookie',
    proxy: site,
    change: ({ headers }) => delete headers['set-cookie'],
    failed: 'Sign-in',
    skipped: ['Grant', 'Upload', ...afterUpload],
    words: 'Let Cookie and Set-Cookie through',
  },
  {
    fault: 'a spent budget',
    proxy: site,
    change: at('/api/grants', (answer) =>
      Object.assign(answer, { status: 429, body: '{"error":{"code":"budget-exhausted"}}' }),
    ),
    failed: 'Grant',
    skipped: ['Upload', ...afterUpload],
    words: 'Raise COLOPHON_DAILY_BUDGET',
  },
  {
    fault: 'storage that refuses',
    proxy: storage,
    change: refuse(403),
    failed: 'Upload',
    skipped: afterUpload,
    words: 'COLOPHON_STORAGE_PROOF',
  },
  {
    fault: 'storage closed to browsers',
    proxy: storage,
    change: dropCors,
    failed: 'Storage CORS',
    words: storage.url,
  },
  {
    fault: 'a gateway that alters files',
    proxy: gateway,
    change: refuse(200),
    failed: 'Read-back 2',
    skipped: ['Gateway CORS 2'],
    words: `stored-file-differs, from ${gateway.url}`,
  },
  {
    fault: 'a gateway closed to browsers',
    proxy: gateway,
    change: dropCors,
    failed: 'Gateway CORS 2',
    words: gateway.url,
  },
  {
    fault: "a proxy's own policy",
    proxy: site,
    change: ({ headers }) => {
      headers['content-security-policy'] += `, connect-src 'self' ${rpc.url} ${storage.url}`
    },
    failed: 'Page CSP',
    words: `connect-src blocks ${services.gateway.url}, ${gateway.url}, ${services.storage.url}.`,
  },
])('$fault fails $failed alone', async ({ proxy, change, failed, skipped = [], words }) => {
  proxy.break(change)
  const outcome = await diagnose()
  expect(outcome).toMatchObject({ exitCode: 2, failed: [failed], skipped })
  expect(outcome.output).toContain(words)
  expect(outcome.output.match(/Fix: \w/g)).toHaveLength(1)
})

test('with Pinata, it passes, and blames the JWT for a refused grant', async () => {
  const pinata = await startPinata()
  onTestFinished(pinata.close)
  const { url } = await startSite(pinata.settings)
  expect(await diagnose(url)).toMatchObject({ exitCode: 0, failed: [] })

  pinata.intercept = () => Response.json({ error: 'Unauthorized' }, { status: 401 })
  expect(await diagnose(url)).toMatchObject({
    failed: ['Grant'],
    output: expect.stringContaining('COLOPHON_PINATA_JWT'),
  })
})

test('with a bucket, it passes, and finds a CORS rule that hides the CID and a bucket that is not on IPFS', async () => {
  const bucket = await startS3()
  onTestFinished(bucket.close)
  endpoint.target = bucket.url
  const { url } = await startSite({ ...bucket.settings, COLOPHON_S3_ENDPOINT: endpoint.url })
  expect(await diagnose(url)).toMatchObject({ exitCode: 0, failed: [] })

  endpoint.break(({ headers }) => delete headers['access-control-expose-headers'])
  expect(await diagnose(url)).toMatchObject({
    failed: ['Storage CORS'],
    output: expect.stringContaining('does not expose the header x-amz-meta-cid'),
  })
  bucket.importsCars = false
  expect(await diagnose(url)).toMatchObject({
    failed: ['Upload'],
    output: expect.stringContaining('a bucket that imports CARs'),
  })
})

test('what is not a URL is a mistake', async () => {
  expect(await diagnose('works')).toMatchObject({ exitCode: 1, output: '' })
})
