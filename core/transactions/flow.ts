import type { Address, TransactionReceipt } from 'viem'
import type { Run } from '#core/base/run.ts'
import type { Call } from '#core/rpc/network.ts'
import type { Attempt, TransactionLookup } from './attempt.ts'

/** A transaction, identified by its effect and not by its hash: the chain can say if it is done, whoever sent it. */
export type Transaction<Step extends string, Checked, Outcome> = {
  step: Step
  /** Its name in the journal, if a step has more than one transaction. */
  id?: string
  /** Reads the effect from a successful receipt, or else from the chain. Undefined until it is done. */
  findOutcome(account: Address, receipt?: TransactionReceipt): Promise<Outcome | undefined>
  /** A list is sent as a call batch. */
  encode(checked: Checked): Request | Promise<Request>
}

type Request = Call | Call[]

export const getJournalName = ({ id, step }: { id?: string; step: string }): string => id ?? step

/** Anything that costs money: free checks, preparatory transactions such as an approval, and the main one. */
export type Flow<Step extends string, Checked extends { account: Address }, Outcome> = {
  check(run: Run<Step>): Promise<Checked>
  preparations: Transaction<Step, Checked, unknown>[]
  goal: Transaction<Step, Checked, Outcome>
  /** All of the above in one prompt, for a wallet that can do that. */
  callBatch?: Transaction<Step, Checked, Outcome>
}

/** Holds a flow's one open attempt, across reloads. */
type Journal = { read(): Attempt | undefined; write(attempt: Attempt | undefined): Promise<void> }

/** Asks the wallet, and returns the hash or id of what it sent. */
export type Send = (attempt: Attempt) => Promise<Pick<Attempt, 'hash' | 'bundleId'>>

/** The journal, chain, wallet and clock that a flow runs against. */
export type FlowEnvironment = {
  journal: Journal
  lookUp(
    attempt: Pick<Attempt, 'account' | 'hash' | 'bundleId'>,
  ): Promise<TransactionLookup<TransactionReceipt>>
  canBatchCalls(account: Address): Promise<boolean>
  /** Makes a last dry run and a last check of the wallet, and returns the function that sends. */
  prepare(account: Address, request: Request): Promise<Send>
  now(): number
  pause(ms: number): Promise<void>
}
