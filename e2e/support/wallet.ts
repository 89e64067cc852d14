import { createWalletClient, http, numberToHex, parseEther, parseGwei } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'

export const rpcError = (code, message) => Object.assign(new Error(message), { code })

/** Runs in the page: an EIP-6963 wallet that passes every request to the test. */
function announce(name) {
  const events = new Map()
  const provider = {
    async request(request) {
      const { result, error } = await window[`ask ${name}`](request)
      if (error) throw Object.assign(new Error(error.message), error)
      return result
    },
    on: (event, listener) => events.set(event, [...(events.get(event) ?? []), listener]),
    removeListener: (event, listener) =>
      events.set(
        event,
        events.get(event)?.filter((each) => each !== listener),
      ),
  }
  window[`tell ${name}`] = (event, value) => events.get(event)?.map((listener) => listener(value))
  const icon = 'data:image/svg+xml,%3Csvg xmlns="http://www.w3.org/2000/svg"/%3E'
  const detail = { info: { uuid: name, name, icon, rdns: `test.${name.replace(' ', '-')}` }, provider }
  const speak = () => dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail }))
  addEventListener('eip6963:requestProvider', speak)
  speak()
}

/** A wallet with a key of its own. It approves every prompt, unless the test has asked to hold one. */
export class Wallet {
  account = privateKeyToAccount(generatePrivateKey())
  isConnected = false
  /** The method of each prompt so far, but for connecting. */
  prompts = []
  /** Each transaction that it has sent, with its hash and nonce. */
  sent = []
  #holds = []
  #contexts = []

  constructor(site, name = 'Test Wallet') {
    this.site = site
    this.name = name
    this.chainId = site.network.id
    this.chains = new Map([[site.network.id, {}]])
  }

  get address() {
    return this.account.address
  }

  get transactionPrompts() {
    return this.prompts.filter((method) => method === 'eth_sendTransaction').length
  }

  async install(context) {
    this.#contexts.push(context)
    await context.exposeFunction(`ask ${this.name}`, (request) =>
      this.answer(request).then(
        (result) => ({ result }),
        ({ code = -32603, message }) => ({ error: { code, message } }),
      ),
    )
    await context.addInitScript(announce, this.name)
    return this
  }

  setBalance(coins) {
    return this.site.client.setBalance({ address: this.address, value: parseEther(coins) })
  }

  /** Resolves when the next prompt of this kind is open, with the means to answer it. `approve({ mute: true })` sends and never says so. */
  hold(method) {
    return new Promise((open) => this.#holds.push({ method, open }))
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

  async emit(event, value) {
    const pages = this.#contexts.flatMap((context) => context.pages())
    await Promise.all(
      pages.map((page) =>
        page.evaluate(([name, ...news]) => window[`tell ${name}`]?.(...news), [this.name, event, value]),
      ),
    )
  }

  async prompt(method) {
    if (method !== 'eth_requestAccounts') this.prompts.push(method)
    const index = this.#holds.findIndex((hold) => hold.method === method)
    if (index < 0) return {}
    const [{ open }] = this.#holds.splice(index, 1)
    return new Promise((resolve, reject) =>
      open({
        approve: (manner = {}) => resolve(manner),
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
