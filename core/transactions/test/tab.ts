import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, vi } from 'vitest'
import { toProblem } from '#core/base/problem.ts'
import { isBusy } from '#core/base/run.ts'
import { createMemoryStore } from '#core/base/store.ts'
import { createFlowEnvironment } from '../create-flow-environment.ts'

/** Unlike `expect.poll`, this builds no error for each look, which would take more time than the flow. */
export const until = (isMet) => vi.waitUntil(isMet, { interval: 10, timeout: 30_000 })

/**
 * Runs a flow over a stored draft or order as the page's `useFlow` does, on a real chain and with a clock that the test
 * can move on. `perform(store, options)` is the flow.
 */
export class Tab {
  state = { status: 'idle' }
  #running = new AbortController()
  #isOpen = { value: true }
  #clock = { skippedMs: 0, isFast: false }

  constructor({ site, wallet, record, perform }) {
    Object.assign(this, { site, wallet, perform, store: createMemoryStore(record) })
    onTestFinished(() => this.close())
  }

  get problem() {
    return this.state.problem ?? this.state.activity?.notice
  }

  /** Whether the button that starts the flow is disabled. */
  get isBusy() {
    return isBusy(this.state)
  }

  /** The user agrees to `consent` and presses the button. */
  async start(consent) {
    expect(this.isBusy).toBe(false)
    await this.store.save({ consent, account: this.wallet.address })
    void this.#run({ repeat: this.store.read().attempt !== undefined })
  }

  /** Nothing that is under way is heard of again, such as the wallet's answer. */
  close() {
    this.#isOpen.value = false
    this.#running.abort()
    this.state = { status: 'idle' }
  }

  /** Closes the tab, lets `meanwhile` happen, and opens it again. A flow that was agreed to resumes by itself. */
  async reload(meanwhile) {
    this.close()
    await meanwhile?.()
    this.#isOpen = { value: true }
    this.store = createMemoryStore(JSON.parse(JSON.stringify(this.store.read())))
    const { consent, outcome } = this.store.read()
    if (consent && (!outcome || outcome.isUndone)) void this.#run({ repeat: false })
  }

  /** Approves each of the next prompts only after the tab that asked has been reloaded. */
  async reloadAtEachPrompt(count, start) {
    const prompts = this.wallet.holdTransactions(count)
    await start()
    for (const [index, prompt] of prompts.entries()) {
      const { approve } = await prompt
      await this.reload()
      approve()
      await until(() => this.wallet.sent.length === index + 1)
    }
  }

  async expectStop(step, code, message = undefined) {
    await until(() => this.state.status !== 'running')
    expect(this.state, message).toMatchObject({ status: 'failed', step, problem: { code } })
  }

  async expectDone() {
    await until(() => this.state.status !== 'running')
    expect(this.state).toEqual({ status: 'done' })
    return this.store.read().outcome
  }

  expectActivity(step, text) {
    return until(() => this.state.step === step && this.state.activity?.text.includes(text))
  }

  /** Lets time pass until the flow shows this problem. */
  async waitOut(code) {
    this.#clock.isFast = true
    await until(() => this.problem?.code === code)
    this.#clock.isFast = false
  }

  async #run({ repeat }) {
    this.#running.abort()
    this.#running = new AbortController()
    const { signal } = this.#running
    const [saved, isOpen, clock] = [this.store, this.#isOpen, this.#clock]
    const store = { read: saved.read, save: async (change) => isOpen.value && saved.save(change) }
    const environment = {
      ...createFlowEnvironment(this.site, this.wallet.toCoreWallet(), store),
      now: () => clock.skippedMs,
      pause(ms) {
        if (clock.isFast) clock.skippedMs += ms
        return sleep(clock.isFast ? 0 : 50)
      },
    }
    let step = 'fields'
    const show = (state) => signal.aborted || Object.assign(this, { state })
    async function takeStep(next, work) {
      signal.throwIfAborted()
      step = next
      show({ status: 'running', step })
      return work((activity) => show({ status: 'running', step: next, activity }))
    }

    show({ status: 'running', step })
    try {
      await this.perform(store, { environment, run: { signal, step: takeStep }, repeat })
      show({ status: 'done' })
    } catch (error) {
      if (signal.aborted) return
      await store.save({ consent: undefined })
      show({ status: 'failed', step, problem: toProblem(error), error })
    }
  }
}
