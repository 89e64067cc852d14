import { CallBatchWallet } from '#core/transactions/test/call-batch-wallet.ts'
import { TestWallet } from '#core/transactions/test/wallet.ts'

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

/** Makes a test wallet into a browser extension. */
const asExtension = (Base) =>
  class extends Base {
    #contexts = []

    constructor(site, name = 'Test Wallet') {
      super(site)
      this.name = name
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

    async emit(event, value) {
      const pages = this.#contexts.flatMap((context) => context.pages())
      await Promise.all(
        pages.map((page) =>
          page.evaluate(([name, ...news]) => window[`tell ${name}`]?.(...news), [this.name, event, value]),
        ),
      )
    }
  }

export const Wallet = asExtension(TestWallet)
export const CallBatchExtension = asExtension(CallBatchWallet)
