import { randomBytes } from 'node:crypto'
import { toHex } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { createSiweMessage } from 'viem/siwe'
import { networks } from '#core/rpc/networks.ts'

const siteChainId = networks['story-aeneid'].id

export const newAccount = () => privateKeyToAccount(generatePrivateKey())

export const anyAgent = 'did:key:z6MkhaXgBZDvotDkL5257faiztiGiC2QtKLGpbnnEGta2doK'

export const blobClaim = (size) => ({ digest: toHex(randomBytes(32)), size })

/** A claim that costs `size` bytes in all. */
export const uploadClaim = (size) => ({
  root: 'bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku',
  shards: [blobClaim(size - 1)],
  index: blobClaim(1),
})

/** What a browser does: it keeps the cookie and names its origin, which may be other than the worker's own. */
export function visit(
  worker,
  { account = newAccount(), origin = worker.url, cookie = '', ip, chainId = siteChainId } = {},
) {
  const visitor = {
    account,
    cookie,
    async call(method, path, body, headers = {}) {
      const response = await fetch(`${worker.url}/api${path}`, {
        method,
        body: typeof body === 'object' ? JSON.stringify(body) : body,
        headers: {
          'Content-Type': 'application/json',
          Origin: origin,
          Cookie: visitor.cookie,
          // Miniflare's way to give the worker the URL that a visitor asked for.
          'MF-Original-URL': `${origin}/api${path}`,
          ...(ip && { 'CF-Connecting-IP': ip }),
          // workerd closes a connection that is idle for five seconds, and a busy test may send on it just then.
          Connection: 'close',
          ...headers,
        },
      })
      visitor.cookie = response.headers.get('Set-Cookie')?.split(';')[0] ?? visitor.cookie
      const { status } = response
      return { status, headers: response.headers, body: status === 204 ? undefined : await response.json() }
    },
    async sign(fields = {}) {
      const message = createSiweMessage({
        address: account.address,
        chainId,
        domain: new URL(origin).host,
        uri: origin,
        version: '1',
        nonce: (await visitor.call('POST', '/nonce')).body.nonce,
        expirationTime: new Date(Date.now() + 600_000),
        ...fields,
      })
      return { message, signature: await account.signMessage({ message }) }
    },
    signIn: async (fields) => visitor.call('POST', '/session', await visitor.sign(fields)),
    grant: (uploads, agent = anyAgent) =>
      visitor.call('POST', '/grants', { address: account.address, agent, uploads }),
    used: async () => (await visitor.call('GET', '/quota')).body.usedBytes,
  }
  return visitor
}

export async function signedIn(worker, options) {
  const visitor = visit(worker, options)
  const { status, body } = await visitor.signIn()
  if (status !== 200) throw new Error(`The sign-in failed: ${body.error.message}`)
  return visitor
}

/** For `toMatchObject`. */
export const refusal = (status, code, rest = {}) => ({ status, body: { error: { code, ...rest } } })
