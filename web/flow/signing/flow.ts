import type { Address, Hash, TransactionReceipt } from 'viem'
import type { Call } from '#chain/call.ts'
import type { Attempt, Trace } from '#domain/attempt.ts'
import type { Run } from './run.ts'

/** A transaction, known by its purpose: whoever sent it and under whatever hash, the chain can say if it is done. */
export type Transaction<Step extends string, Checked, Outcome> = {
  step: Step
  /** Reads the purpose from a successful receipt, or else from the chain. Undefined while it is unfulfilled. */
  findOutcome(account: Address, receipt?: TransactionReceipt): Promise<Outcome | undefined>
  encode(checked: Checked): Call | Promise<Call>
}

/** Anything that costs money: free checks, the transactions that prepare the way, and the one that matters. */
export type Flow<Step extends string, Checked extends { account: Address }, Outcome> = {
  check(run: Run<Step>): Promise<Checked>
  preparations: Transaction<Step, Checked, unknown>[]
  goal: Transaction<Step, Checked, Outcome>
}

/** Holds a flow's one open attempt, beyond the life of the tab. */
export type Journal = { read(): Attempt | undefined; write(attempt: Attempt | undefined): Promise<void> }

/** Everything outside a flow that running it touches. */
export type World = {
  journal: Journal
  trace(attempt: { account: Address; hash?: Hash }): Promise<Trace<TransactionReceipt>>
  /** Makes a last dry run and a last check of the wallet, and gives the means to ask it. */
  prepare(account: Address, call: Call): Promise<(nonce: number) => Promise<Hash>>
  now(): number
  pause(ms: number): Promise<void>
}
