import { encodeFunctionData, numberToHex } from 'viem'
import { deployStranger } from '#contracts/test/calls.ts'
import { createCreator } from '#core/work/test/creator.ts'
import { rpcError, TestWallet } from './wallet.ts'

/** A wallet that speaks EIP-5792, with an account that has code to make several calls at once (EIP-7702). */
export class CallBatchWallet extends TestWallet {
  /** The error code with which it turns every call batch down, if any. */
  refusal = undefined
  #hashes = new Map()

  async upgrade() {
    const creator = createCreator(this.site.network, this.account)
    const { abi, address } = await deployStranger(creator, 'Bundler')
    const authorization = await creator.client.signAuthorization({ address, executor: 'self' })
    const hash = await creator.client.sendTransaction({
      to: this.address,
      authorizationList: [authorization],
    })
    await creator.client.waitForTransactionReceipt({ hash })
    this.abi = abi
    return this
  }

  async #sendCalls({ id, calls }) {
    if (this.refusal) throw rpcError(this.refusal, 'No bundles.')
    if (this.#hashes.has(id)) throw rpcError(5720, 'Duplicate id.')
    const { mute, lose } = await this.prompt('wallet_sendCalls')
    const args = [calls.map(({ to, data, value = 0 }) => ({ to, data, value: BigInt(value) }))]
    const data = encodeFunctionData({ abi: this.abi, functionName: 'execute', args })
    if (!lose) this.#hashes.set(id, await this.send({ to: this.address, data, gas: 5_000_000n }))
    return mute || lose ? new Promise(() => {}) : { id }
  }

  async #getStatus(id) {
    const hash = this.#hashes.get(id)
    if (!hash) throw rpcError(5730, 'Unknown bundle.')
    const receipt = await this.site.client.request({ method: 'eth_getTransactionReceipt', params: [hash] })
    const status = !receipt ? 100 : receipt.status === '0x1' ? 200 : 500
    return {
      version: '2.0.0',
      id,
      chainId: numberToHex(this.chainId),
      atomic: true,
      status,
      receipts: receipt ? [receipt] : [],
    }
  }

  async answer(request) {
    const { method, params } = request
    if (method === 'wallet_getCapabilities')
      return { [numberToHex(this.chainId)]: { atomic: { status: 'supported' } } }
    if (method === 'wallet_sendCalls') return this.#sendCalls(params[0])
    return method === 'wallet_getCallsStatus' ? this.#getStatus(params[0]) : super.answer(request)
  }
}
