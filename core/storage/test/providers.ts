import { afterAll, afterEach, vi } from 'vitest'
import { putWithFetch } from '#cli/client/put-with-fetch.ts'
import { startGateway } from '#cli/sandbox/gateway/routes.ts'
import { startWorker } from '#cli/sandbox/site/start-worker.ts'
import { toWorkerEnv } from '#cli/sandbox/worker-env.ts'
import { callApi } from '#core/site/call-api.ts'
import { reportBadCopy } from '#core/storage/copies.ts'
import { verifyStored } from '#core/storage/gateway/verify-stored.ts'
import { requestGrant, uploadFiles } from '#core/storage/upload-files.ts'
import { setUpSite } from '#worker/test/site.ts'
import { signedIn } from '#worker/test/visitor.ts'
import { startPinata } from './pinata-stand-in.ts'
import { startS3 } from './s3-stand-in.ts'

export const quotaBytes = 64 * 2 ** 20

/** The worker in workerd, once for each provider. */
export async function setUpProviders() {
  const [site, pinata, s3] = await Promise.all([setUpSite(), startPinata(), startS3()])
  const { folder, network, storage } = site
  const gateway = await startGateway({ port: 0, dataDir: folder })
  const storacha = { settings: toWorkerEnv({ network, storage, gateway }), secret: storage.key }
  const providers = { storacha, pinata, s3 }

  await Promise.all(
    Object.entries(providers).map(async ([kind, provider]) => {
      const env = toWorkerEnv({ network, remoteStorage: provider.settings })
      env.COLOPHON_WALLET_QUOTA = String(quotaBytes)
      provider.worker = await startWorker({ port: 0, dataDir: `${folder}/${kind}`, buildDir: folder, env })
    }),
  )
  afterEach(() => {
    for (const standIn of [pinata, s3])
      Object.assign(standIn, { intercept: undefined, skewSeconds: 0, requests: [], importsCars: true })
  })
  afterAll(async () => {
    await Promise.all(Object.values(providers).map(({ worker }) => worker.close()))
    await Promise.all([gateway, pinata, s3].map((part) => part.close()))
  })
  return providers
}

/** A new wallet, signed in, with the steps that the page takes. */
export async function openWallet({ worker }) {
  const visitor = await signedIn(worker)
  const { address } = visitor.account
  const { storage, gateways } = (await visitor.call('GET', '/config')).body
  const send = (path, init) =>
    fetch(worker.url + path, {
      ...init,
      headers: { ...init.headers, origin: worker.url, cookie: visitor.cookie },
    })
  const transport = {
    callApi: vi.fn((path, options) => callApi(path, { ...options, send })),
    put: vi.fn(putWithFetch),
    stallMs: 30_000,
  }

  const grant = (files) => requestGrant(transport, { storage, address, files })
  const upload = async (files, options) =>
    uploadFiles(
      { ...transport, ...options },
      { storage, files, grant: options?.grant ?? (await grant(files)), ...options },
    )
  const readBack = ({ pack }, cid) =>
    verifyStored({ gateways, pack: { ...pack, cid } }).catch((error) =>
      reportBadCopy({ ...transport, storage }, pack.sha256, error),
    )
  async function store(files, options) {
    const cids = await upload(files, options)
    await Promise.all(files.map((file, i) => readBack(file, cids[i])))
    return cids
  }
  return {
    visitor,
    used: visitor.used,
    storage,
    put: transport.put,
    callApi: transport.callApi,
    grant,
    upload,
    store,
  }
}
