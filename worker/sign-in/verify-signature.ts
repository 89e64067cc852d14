import {
  type Address,
  BaseError,
  createClient,
  custom,
  getAddress,
  type Hex,
  http,
  LimitExceededRpcError,
  RpcRequestError,
  verifyMessage as verifyWithKey,
} from 'viem'
import { verifyMessage as verifyOnChain } from 'viem/actions'
import { parseSiweMessage, validateSiweMessage } from 'viem/siwe'
import { RefusalError } from '../refusal.ts'

/** Checks every field of a sign-in message. The caller checks that the nonce is unused. */
export function checkMessage(
  text: string,
  { site, chainId }: { site: URL; chainId: number },
): { address: Address; nonce: string } {
  const message = parseSiweMessage(text)
  const { address, nonce, uri, scheme, expirationTime } = message

  if (!address || !nonce || !uri) throw invalidSignIn('The message is not a Sign-In with Ethereum message.')
  if (message.domain !== site.host || (scheme && `${scheme}:` !== site.protocol))
    throw invalidSignIn(`The message's domain is not ${site.host}.`)
  if (!URL.canParse(uri) || new URL(uri).origin !== site.origin)
    throw invalidSignIn(`The message's URI is not on ${site.origin}.`)
  if (message.chainId !== chainId) throw invalidSignIn(`The message's chain is not ${chainId}.`)
  if (!expirationTime) throw invalidSignIn('The message has no expiration time.')
  if (!validateSiweMessage({ message }))
    throw invalidSignIn('The message has expired, is not valid yet, or has a malformed field.')

  return { address: getAddress(address), nonce }
}

export function invalidSignIn(reason: string): RefusalError {
  return new RefusalError({ code: 'sign-in-invalid' }, reason)
}

type Signed = { address: Address; message: string; signature: Hex }

/** A plain key needs no RPC. Any other signature is checked on chain as a smart account (ERC-1271, ERC-6492). */
export async function verifySignature(rpcUrl: string, signed: Signed): Promise<boolean> {
  if (await verifyWithKey(signed).catch(() => false)) return true

  // viem reports a call that got no answer as a wrong signature, so the transport is watched.
  let unreachable = false
  const rpc = http(rpcUrl, { retryCount: 0, timeout: 5000 })({})
  const request = (call: { method: string; params?: unknown }): Promise<unknown> =>
    rpc.request(call).catch((error: unknown) => {
      unreachable ||= !isChainAnswer(error)
      throw error
    })
  // Without `ccipRead: false`, a stranger's contract could make the worker fetch any URL.
  const client = createClient({ ccipRead: false, transport: custom({ request }, { retryCount: 0 }) })

  const valid = await verifyOnChain(client, signed).catch(() => false)
  if (!valid && unreachable)
    throw new RefusalError({ code: 'chain-unreachable' }, 'The RPC did not answer to check the signature.')
  return valid
}

function isChainAnswer(error: unknown): boolean {
  const answer = error instanceof BaseError && error.walk((cause) => cause instanceof RpcRequestError)
  return (
    answer instanceof RpcRequestError && answer.code !== LimitExceededRpcError.code && answer.code !== 429
  )
}
