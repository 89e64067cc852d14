import { setImmediate } from 'node:timers/promises'
import { ProblemError } from '#core/base/problem.ts'
import { chainError } from '#core/rpc/problems.ts'
import { runFlow } from '#core/transactions/run-flow.ts'

const account = `0x${'11'.repeat(20)}`

/**
 * A chain, a wallet, a browser and a creator around the real `runFlow`. The chain has no guard against
 * duplicates, so a second registration is stopped by the flow or not at all. The wallet keeps a nonce
 * that it is given. Each request to the chain takes a tick, so events fall between them.
 */
export class Model {
  mined = []
  pool = []
  dropped = []
  prompts = []
  attempt = undefined
  clock = 0
  hashes = 0
  waiting = []
  rpcUp = true
  checksPass = true
  status = 'idle'
  wasEverRegistered = false
  breaches = []
  seen = new Set()

  count = (step) => this.mined.filter((tx) => tx.step === step && !tx.reverted).length

  async apply(event) {
    this[event]()
    this.wasEverRegistered ||= this.count('register') > 0
    await this.#settle(event === 'tick' ? 1 : 3)
    if (event === 'wait') for (let second = 0; second < 6; second++) await this.#pass(5000)
    if (event === 'press') await this.#settle(6)
  }

  /** The faults end, and the creator does only what the page offers. */
  async recover() {
    this.rpcUp = true
    this.checksPass = true
    for (let round = 0; round < 12 && !(this.status === 'done' && this.count('register')); round++) {
      if (this.status === 'done') await this.apply('reload')
      for (const event of ['press', 'approve', 'mine', 'wait']) await this.apply(event)
    }
    for (const event of ['approve', 'approve', 'rebroadcast', 'mine', 'mine']) await this.apply(event)
  }

  async #settle(ticks) {
    for (let tick = 0; tick < ticks; tick++) {
      for (const wake of this.waiting.splice(0)) wake()
      await setImmediate()
    }
  }

  #pass(ms) {
    this.clock += ms
    return this.#settle(3)
  }

  #nextTick = () => new Promise((wake) => this.waiting.push(wake))

  async #read(answer) {
    await this.#nextTick()
    if (!this.rpcUp) throw chainError('rpc-unreachable')
    return answer()
  }

  #start(repeat) {
    this.tab?.abort()
    this.tab = new AbortController()
    const { signal } = this.tab
    const page = this.page
    let isChecked = false
    const show = (status, problem) => {
      if (signal.aborted) return
      this.status = status
      if (problem) this.seen.add(problem.code)
    }
    const transaction = (step) => ({
      step,
      encode: () => step,
      findOutcome: (_, receipt) =>
        receipt ? Promise.resolve(true) : this.#read(() => this.count(step) > 0 || undefined),
    })
    const flow = {
      check: async () => {
        await this.#nextTick()
        if (!this.checksPass) throw new ProblemError({ code: 'check-failed' })
        isChecked = true
        return { account }
      },
      preparations: [transaction('collection')],
      goal: transaction('register'),
    }
    const environment = {
      journal: {
        read: () => this.attempt,
        write: async (attempt) => {
          if (page === this.page) this.attempt = attempt
        },
      },
      lookUp: ({ hash }) =>
        this.#read(() => {
          const done = this.mined.find((tx) => tx.hash === hash)
          return {
            minedCount: this.mined.length,
            pendingCount: this.#nextNonce(),
            nonce: (done ?? this.pool.find((tx) => tx.hash === hash))?.nonce,
            receipt: done && { status: done.reverted ? 'reverted' : 'success' },
          }
        }),
      prepare: (_, step) =>
        this.#read(() => ({ nonce }) => {
          if (!isChecked) this.breaches.push('a prompt before the checks')
          if (this.attempt?.step !== step) this.breaches.push('a prompt that is not in the journal')
          return new Promise((resolve, reject) => this.prompts.push({ step, nonce, resolve, reject }))
        }),
      now: () => this.clock,
      pause: this.#nextTick,
    }
    const run = {
      signal,
      step: async (_, work) => {
        signal.throwIfAborted()
        return work(({ isStalled, notice }) => show(isStalled ? 'stalled' : 'running', notice))
      },
    }

    show('running')
    runFlow(flow, { environment, run, repeat }).then(
      () => show('done'),
      (error) => {
        if (!signal.aborted && !(error instanceof ProblemError)) this.breaches.push(error)
        show('stopped', error.problem)
      },
    )
  }

  #nextNonce() {
    let nonce = this.mined.length
    while (this.pool.some((tx) => tx.nonce === nonce)) nonce++
    return nonce
  }

  #send(step, nonce = this.#nextNonce()) {
    if (nonce < this.mined.length) return undefined
    const tx = { step, nonce, hash: `0x${++this.hashes}` }
    this.pool = [...this.pool.filter((other) => other.nonce !== nonce), tx]
    return tx.hash
  }

  #answer(reply) {
    const prompt = this.prompts.shift()
    if (!prompt) return
    const hash = this.#send(prompt.step, prompt.nonce)
    if (hash) reply(prompt, hash)
    else prompt.reject(chainError('wallet-failed'))
  }

  #include(reverted) {
    const tx = this.pool.find(({ nonce }) => nonce === this.mined.length)
    if (!tx) return
    this.pool = this.pool.filter((other) => other !== tx)
    this.dropped = this.dropped.filter(({ nonce }) => nonce !== tx.nonce)
    this.mined.push({ ...tx, reverted: reverted || (tx.step === 'register' && !this.count('collection')) })
  }

  // The creator.
  press = () =>
    ['idle', 'stopped', 'stalled'].includes(this.status) && this.#start(this.attempt !== undefined)
  reload = () => {
    this.page = {}
    if (this.status !== 'stopped') this.#start(false)
  }
  tick = () => {}
  wait = () => {}

  // The wallet.
  approve = () => this.#answer((prompt, hash) => prompt.resolve({ hash }))
  approveNewest = () => {
    this.prompts.reverse()
    this.approve()
    this.prompts.reverse()
  }
  approveSilently = () => this.#answer(() => {})
  approveAndFail = () => this.#answer((prompt) => prompt.reject(chainError('wallet-failed')))
  decline = () => this.prompts.shift()?.reject(chainError('declined'))
  forgetPrompt = () => this.prompts.shift()
  speedUp = () => this.pool[0] && this.#send(this.pool[0].step, this.pool[0].nonce)
  cancelInWallet = () => this.pool[0] && this.#send('other', this.pool[0].nonce)
  sendAnother = () => this.#send('other')

  // The chain.
  mine = () => this.#include(false)
  revert = () => this.#include(true)
  // Only the next in line can come back. Against one that returns behind a gap, the chain's own guard is all there is.
  drop = () => this.dropped.push(...this.pool.splice(0).filter(({ nonce }) => nonce === this.mined.length))
  rebroadcast = () => {
    this.pool.push(
      ...this.dropped.splice(0).filter(({ nonce }) => !this.pool.some((tx) => tx.nonce === nonce)),
    )
  }
  // Likewise when a block is undone whose failure has already been acted on.
  reorganize = () => this.mined.at(-1)?.reverted === false && this.pool.push(this.mined.pop())
  reorganizeAndDrop = () => this.mined.at(-1)?.step === 'register' && this.reorganize() && this.pool.pop()
  toggleRpc = () => {
    this.rpcUp = !this.rpcUp
  }
  toggleChecks = () => {
    this.checksPass = !this.checksPass
  }
}
