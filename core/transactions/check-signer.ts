import type { Address } from 'viem'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import type { Run } from '#core/base/run.ts'
import type { Site } from '#core/site/site.ts'
import { requireSigner, requireWallet, type Signer, type Wallet } from './signer.ts'

type Parameters = {
  site: Site
  wallet: Wallet
  /** The account that started the run, if it is being resumed. */
  expected?: Address
  /** The flow's own reason to refuse the connected account, if it has one. */
  refuse?(account: Address): Problem | undefined
}

/** The `wallet` and `network` steps of every flow's checks. */
export async function checkSigner(
  run: Run<'wallet' | 'network'>,
  { site, wallet, expected, refuse }: Parameters,
): Promise<Signer> {
  const signer = await run.step('wallet', async () => {
    const signer = await requireSigner(site, wallet, expected)
    const problem = refuse?.(signer.account)
    if (problem) throw new ProblemError(problem)
    return signer
  })
  await run.step('network', () => requireWallet(signer))
  return signer
}
