import type { Address, Hash } from 'viem'
import type { Problem } from '#core/base/problem.ts'

/** A transaction that a wallet has been asked for. It is stored before the wallet is asked. */
export type Attempt = {
  step: string
  account: Address
  /** The nonce that was asked for, which a wallet may change. Once `isSeen`, the transaction's own. */
  nonce: number
  hash?: Hash
  isSeen?: boolean
  /** The id of a call batch (EIP-5792), which has neither nonce nor hash. A wallet takes an id only once. */
  bundleId?: string
}

/** What a node knows of an account and of one of its transactions. */
export type TransactionLookup<Receipt = { status: 'success' | 'reverted' }> = {
  minedCount: number
  pendingCount: number
  /** The transaction's nonce, if the node holds it. */
  nonce?: number
  receipt?: Receipt
  /** What the wallet says of a call batch, if it knows it. */
  bundle?: 'sent' | 'failed'
}

/** The status of an attempt that is not done yet. */
export type TransactionStatus = 'pending' | 'reverted' | 'replaced' | 'absent' | 'unreadable'

export function toTransactionStatus(attempt: Attempt, lookup: TransactionLookup): TransactionStatus {
  if (lookup.receipt?.status === 'reverted' || lookup.bundle === 'failed') return 'reverted'
  if (lookup.nonce !== undefined || lookup.bundle === 'sent') return 'pending'
  // A nonce that was only a guess may have gone to another transaction, with ours still to come.
  if (attempt.isSeen && lookup.minedCount > attempt.nonce) return 'replaced'
  // With no hash, or after a speed-up, this is the only sign of it.
  return lookup.pendingCount > lookup.minedCount ? 'pending' : 'absent'
}

export type Decision =
  /** It may still be mined, so nothing else may be sent. */
  | { status: 'wait'; notice?: Problem }
  /** There is no sign of it. The user may try again, and polling goes on. */
  | { status: 'stalled'; notice: Problem }
  /** It can never be mined. */
  | { status: 'failed'; code: 'reverted' | 'tx-replaced' }

const notices = {
  slow: {
    code: 'tx-slow',
    what: 'This is taking longer than usual.',
    why: 'The network has your transaction and has not yet confirmed it.',
    how: 'Wait, or speed it up in your wallet. You can close this page and come back.',
  },
  unreadable: {
    code: 'tx-unreadable',
    what: 'Colophon cannot see the network at the moment.',
    why: 'Your transaction may already be through, so no other will be asked for.',
    how: 'Check your connection. Colophon keeps looking.',
  },
  unanswered: {
    code: 'prompt-unanswered',
    what: 'Your wallet has not answered, and the network has seen nothing.',
    why: 'The request may still be open in your wallet.',
    how: 'Answer it there. If there is none, try again.',
  },
  dropped: {
    code: 'tx-dropped',
    what: 'The network has no trace of your transaction.',
    why: 'It was dropped before it was recorded, and has cost nothing.',
    how: 'Try again. If your wallet still lists the first as waiting, cancel it there.',
  },
} satisfies Record<string, Problem>

/** How long a status must last before it is shown. Nodes lag behind one another, and people read prompts. */
const thresholdsMs = {
  replaced: 1500,
  unreadable: 3000,
  noHash: 4000,
  dropped: 12_000,
  prompt: 20_000,
  slow: 20_000,
}

export function decide(facts: {
  attempt: Attempt
  status: TransactionStatus
  durationMs: number
  isPrompting: boolean
}): Decision {
  const { attempt, status, durationMs, isPrompting } = facts
  const after = (ms: number, decision: Decision): Decision =>
    durationMs < ms ? { status: 'wait' } : decision
  switch (status) {
    case 'reverted':
      return { status: 'failed', code: 'reverted' }
    case 'replaced':
      return after(thresholdsMs.replaced, { status: 'failed', code: 'tx-replaced' })
    case 'pending':
      return after(thresholdsMs.slow, { status: 'wait', notice: notices.slow })
    case 'unreadable':
      return after(thresholdsMs.unreadable, { status: 'wait', notice: notices.unreadable })
    case 'absent':
      if (attempt.hash) return after(thresholdsMs.dropped, { status: 'stalled', notice: notices.dropped })
      return after(isPrompting ? thresholdsMs.prompt : thresholdsMs.noHash, {
        status: 'stalled',
        notice: notices.unanswered,
      })
  }
}

const refusals = [
  'declined',
  'wallet-busy',
  'wrong-network',
  'insufficient-funds',
  'reverted',
  'duplicate',
  'tx-too-large',
  'bundle-refused',
]

/** Whether a wallet's error proves that nothing was sent. Any other may have come after the sending. */
export function isUnsent({ code }: Problem): boolean {
  return refusals.includes(code)
}
