import type { Address, TransactionReceipt } from 'viem'
import type { Run } from '#core/base/run.ts'
import type { Call } from '#core/rpc/call.ts'
import type { Attempt, Trace } from './attempt.ts'

/** A transaction, known by its purpose: whoever sent it and under whatever hash, the chain can say if it is done. */
export type Transaction<Step extends string, Checked, Outcome> = {
  step: Step
  /** Its name in the journal, if a step has more than one transaction. */
  id?: string
  /** Reads the purpose from a successful receipt, or else from the chain. Undefined while it is unfulfilled. */
  findOutcome(account: Address, receipt?: TransactionReceipt): Promise<Outcome | undefined>
  /** A list is asked for as a bundle. */
  encode(checked: Checked): Request | Promise<Request>
}

type Request = Call | Call[]

export const nameOf = ({ id, step }: { id?: string; step: string }): string => id ?? step

/** Anything that costs money: free checks, the transactions that prepare the way, and the one that matters. */
export type Flow<Step extends string, Checked extends { account: Address }, Outcome> = {
  check(run: Run<Step>): Promise<Checked>
  preparations: Transaction<Step, Checked, unknown>[]
  goal: Transaction<Step, Checked, Outcome>
  /** All of the above in one prompt, for a wallet that can do that. */
  together?: Transaction<Step, Checked, Outcome>
}

/** Holds a flow's one open attempt, beyond the life of the tab. */
export type Journal = { read(): Attempt | undefined; write(attempt: Attempt | undefined): Promise<void> }

/** Asks the wallet, and gives the name under which it has sent the request. */
export type Send = (attempt: Attempt) => Promise<Pick<Attempt, 'hash' | 'bundleId'>>

/** Everything outside a flow that running it touches. */
export type FlowEnvironment = {
  journal: Journal
  trace(attempt: Pick<Attempt, 'account' | 'hash' | 'bundleId'>): Promise<Trace<TransactionReceipt>>
  canBundle(account: Address): Promise<boolean>
  /** Makes a last dry run and a last check of the wallet, and gives the means to ask it. */
  prepare(account: Address, request: Request): Promise<Send>
  now(): number
  pause(ms: number): Promise<void>
}
