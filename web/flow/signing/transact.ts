import type { TransactionReceipt } from 'viem'
import type { Call } from '#chain/call.ts'
import { sendCall } from '#chain/send-call.ts'
import { simulateCall } from '#chain/simulate-call.ts'
import { waitForReceipt } from '#chain/wait-for-receipt.ts'
import { requireWallet, type Signer } from '../wallet/signer.ts'
import type { Report } from './run.ts'

/** Every transaction goes this way: a last dry run, the wallet's prompt, the receipt. */
export async function transact(
  signer: Signer,
  { call, signal, report }: { call: Call; signal: AbortSignal; report: Report },
): Promise<TransactionReceipt> {
  const { account, site } = signer
  const { gas } = await simulateCall(site.client, { account, call })
  const wallet = await requireWallet(signer)
  signal.throwIfAborted()

  report({ text: 'Approve it in your wallet.' })
  const hash = await sendCall(wallet, { account, chain: site.client.chain, call, gas })
  report({ text: 'Sent. Waiting for the network to confirm it…' })
  return waitForReceipt(site.client, { hash })
}
