import type { StorageService } from '#core/site/api.ts'
import { getServer } from '#core/storage/servers.ts'
import type { Fixes } from './checklist.ts'

const workerLog = "Read the worker's log, with `npx wrangler tail`."
const database = `Apply the D1 migrations, as \`npm run deploy\` does, and check the DB binding. ${workerLog}`
const otherRpc = 'Set COLOPHON_RPC_URL to'

const apiFixes = {
  internal: database,
  'rate-limited': 'Wait a minute, or raise COLOPHON_RATE_LIMIT.',
  'worker-unreachable':
    'Let /api/* through any proxy, firewall or bot challenge that stands before the worker.',
  'foreign-origin': "A proxy before the worker must pass on the visitor's Host header and scheme.",
}

export const siteFixes = {
  config: "Give the site's own address. If the answer names a setting, correct it and deploy again.",
  unreachable:
    'Give the RPC, the storage service and COLOPHON_GATEWAYS public https addresses, and deploy again.',
  page: "Deploy with `npm run deploy`, which builds the app and publishes it as the worker's assets.",
  noPolicy: 'Serve the pages through the worker (run_worker_first), and let no proxy remove its headers.',
  policy:
    "Remove any policy that a proxy adds to the worker's. Name a gateway in COLOPHON_GATEWAYS by the address that " +
    "it redirects to, and Storacha's storage nodes in COLOPHON_STORAGE_NODES.",
  cookie: 'Let Cookie and Set-Cookie through any proxy before the worker, and cache nothing under /api/.',
  gatewayCors: (origin: string) =>
    `Have the gateway send Access-Control-Allow-Origin: * and admit ${origin}, or replace it in COLOPHON_GATEWAYS.`,
  signIn: {
    ...apiFixes,
    usual: workerLog,
    'sign-in-invalid': "Check this machine's clock. A proxy before the worker must pass on the Host header.",
    'wallet-not-allowed': 'Set COLOPHON_PRIVATE_KEY to the key of a wallet in COLOPHON_ALLOWLIST.',
    'wallet-blocked': 'Unset COLOPHON_PRIVATE_KEY, or unblock that wallet.',
  } satisfies Fixes,
}

export const chainFixes = {
  down: `${otherRpc} an RPC that is up and needs no secret, and deploy again.`,
  otherChain: `${otherRpc} an RPC of the site's network, or change COLOPHON_NETWORK, and deploy again.`,
  behind: `${otherRpc} a node that is in sync. If the chain was reset, run \`colophon deploy-registry\` again.`,
  cors: (origin: string) =>
    `Add ${origin} to the RPC's allowed origins. ${otherRpc} another if it has no such list.`,
  contracts:
    'Set COLOPHON_NETWORK to the deployment file of this chain. `colophon deploy-registry` writes one.',
  calls: `${otherRpc} an RPC that serves eth_call with enough gas for a registration.`,
  registration:
    'Check that each address in the deployment file has the right name, and that the registry is not paused.',
}

type StorageFixes = Record<'grant' | 'upload' | 'readBack', Fixes> & { cors(origin: string): string }

export function getStorageFixes(storage: StorageService): StorageFixes {
  const { fixes } = getServer(storage).doctor
  const { grant, down, refused, full, cors, gateway, notImported = refused } = fixes
  const atProvider = { 'storage-unreachable': down, 'upload-stalled': down, 'storage-full': full }
  return {
    grant: {
      ...apiFixes,
      'provider-unreachable': down,
      usual: `${grant} ${workerLog}`,
      internal: `${grant} ${database}`,
      'quota-exceeded': 'Raise COLOPHON_WALLET_QUOTA, or use another wallet.',
      'file-too-large': 'Raise COLOPHON_FILE_LIMIT.',
      'budget-exhausted': 'Raise COLOPHON_DAILY_BUDGET, or wait for the day to end.',
    },
    upload: { ...apiFixes, ...atProvider, 'storage-not-imported': notImported, usual: refused },
    readBack: {
      usual: `${gateway} Remove any that is closed or limits its rate.`,
      'stored-file-missing': gateway,
      'stored-file-differs':
        'Remove this gateway from COLOPHON_GATEWAYS, or turn off whatever rewrites its answers.',
    },
    cors: (origin) => `${cors} ${origin}.`,
  }
}
