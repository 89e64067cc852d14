import { createWalletClient, custom, erc20Abi, http, numberToHex, parseEther, parseGwei } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'

export const rpcError = (code, message) => Object.assign(new Error(message), { code })

/** An EIP-1193 wallet with a key of its own. It approves every prompt, unless the test has asked to hold one. */
export class TestWallet {
  account = privateKeyToAccount(generatePrivateKey())
  isConnected = false
  /** The method of each prompt so far, but for connecting. */
  prompts = []
  /** Each transaction that it has sent, with its hash and nonce. */
  sent = []
  #holds = []

  constructor(site) {
    this.site = site
    this.chainId = site.network.id
    this.chains = new Map([[site.network.id, {}]])
  }

  get address() {
    return this.account.address
  }

  get transactionPrompts() {
    return this.prompts.filter((method) => method === 'eth_sendTransaction').length
  }

  /** This wallet as the core sees one. */
  toCoreWallet() {
    const request = (method) => this.answer({ method })
    const getAddress = async () => (await request('eth_accounts'))[0]
    const transport = custom({ request: (call) => this.answer(call) }, { retryCount: 0 })
    return {
      getAddress,
      getState: async () => ({ account: await getAddress(), chainId: Number(await request('eth_chainId')) }),
      getClient: async (account) => createWalletClient({ account, chain: this.site.client.chain, transport }),
    }
  }

  setBalance(coins) {
    return this.site.client.setBalance({ address: this.address, value: parseEther(coins) })
  }

  /** Resolves when the next prompt of this kind is open, with the means to answer it. `approve({ mute: true })` sends and never says so. */
  hold(method) {
    return new Promise((open) => this.#holds.push({ method, open }))
  }

  holdTransactions(count) {
    return Array.from({ length: count }, () => this.hold('eth_sendTransaction'))
  }

  /** Its coin with the network fees that it has paid added back, and its WIP. */
  async getFunds() {
    const { client, network } = this.site
    const { address, sent } = this
    const receipts = await Promise.all(
      sent.map(({ hash }) => client.getTransactionReceipt({ hash }).catch(() => undefined)),
    )
    const fees = receipts.reduce(
      (total, each) => total + (each ? each.gasUsed * each.effectiveGasPrice : 0n),
      0n,
    )
    const wip = { address: network.contracts.WIP, abi: erc20Abi, functionName: 'balanceOf', args: [address] }
    return { coin: (await client.getBalance({ address })) + fees, wip: await client.readContract(wip) }
  }

  async send(request) {
    const { client, network } = this.site
    const signer = createWalletClient({
      account: this.account,
      chain: client.chain,
      transport: http(network.rpcUrl),
    })
    const nonce =
      request.nonce ?? (await client.getTransactionCount({ address: this.address, blockTag: 'pending' }))
    const hash = await signer.sendTransaction({ ...request, nonce })
    this.sent.push({ ...request, nonce, hash })
    return hash
  }

  /** Sends the last transaction's nonce again at a higher price, as a wallet's Speed up and Cancel do. */
  replaceLast(change = {}) {
    const { hash: _, ...last } = this.sent.at(-1)
    return this.send({
      ...last,
      maxFeePerGas: parseGwei('50'),
      maxPriorityFeePerGas: parseGwei('20'),
      ...change,
    })
  }

  /** Only a wallet in a browser has listeners. */
  async emit(_event, _value) {}

  async prompt(method) {
    if (method !== 'eth_requestAccounts') this.prompts.push(method)
    const index = this.#holds.findIndex((hold) => hold.method === method)
    if (index < 0) return {}
    const [{ open }] = this.#holds.splice(index, 1)
    return new Promise((resolve, reject) =>
      open({
        approve: (options = {}) => resolve(options),
        decline: () => reject(rpcError(4001, 'Non, merci.')),
      }),
    )
  }

  async #switchTo(chainId) {
    this.chainId = Number(chainId)
    await this.emit('chainChanged', chainId)
    return null
  }

  async answer({ method, params: [first] = [] }) {
    switch (method) {
      case 'eth_chainId':
        return numberToHex(this.chainId)
      case 'eth_accounts':
        return this.isConnected ? [this.address] : []
      case 'eth_requestAccounts':
        await this.prompt(method)
        this.isConnected = true
        return [this.address]
      case 'wallet_switchEthereumChain':
        if (!this.chains.has(Number(first.chainId))) throw rpcError(4902, 'Unknown chain.')
        await this.prompt(method)
        return this.#switchTo(first.chainId)
      case 'wallet_addEthereumChain':
        await this.prompt(method)
        this.chains.set(Number(first.chainId), first)
        return this.#switchTo(first.chainId)
      case 'personal_sign':
        await this.prompt(method)
        return this.account.signMessage({ message: { raw: first } })
      case 'eth_sendTransaction': {
        const { mute } = await this.prompt(method)
        const { to, data, gas, value, nonce } = first
        const hash = await this.send({
          to,
          data,
          gas: gas && BigInt(gas),
          value: value && BigInt(value),
          nonce: nonce && Number(nonce),
        })
        return mute ? new Promise(() => {}) : hash
      }
      default:
        throw rpcError(4200, `${method} is not supported.`)
    }
  }
}
