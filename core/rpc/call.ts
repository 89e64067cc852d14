import type { Address, Hex } from 'viem'

/** One transaction as plain data, so that what is simulated is what is signed. */
export type Call = { to: Address; data: Hex; value?: bigint }
