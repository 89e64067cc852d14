import {
  type Address,
  BaseError,
  createClient,
  custom,
  type Hex,
  http,
  LimitExceededRpcError,
  RpcRequestError,
  verifyMessage as verifyWithKey,
} from 'viem'
import { verifyMessage as verifyOnChain } from 'viem/actions'
import { RefusalError } from '../refusal.ts'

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
