import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useConfig } from 'wagmi'
import { formatBytes } from '#domain/format.ts'
import { toProblem } from '#domain/problem.ts'
import { useSite } from '#flow/site.ts'
import { otherNetwork } from '#flow/wallet/problems.ts'
import { signIn } from '#flow/wallet/sign-in.ts'
import { requireSigner } from '#flow/wallet/signer.ts'
import { WalletError } from '#flow/wallet/wallet-error.tsx'
import { AccountStatus, BalanceStatus, NetworkStatus } from '#flow/wallet/wallet-status.tsx'
import { Button } from '#ui/button.tsx'
import { ProblemNote } from '#ui/problem-note.tsx'
import { lowFunds, quotaLow } from './problems.ts'
import type { WalletFacts } from './use-wallet-facts.ts'

/** The warning comes while there is still enough for a work or two. */
const comfortableRegistrations = 3n
const nearlyFull = 0.9

function Row({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="px-5 py-4 sm:px-6">
      <dt className="font-serif text-xl">{name}</dt>
      <dd className="mt-1 space-y-2.5 text-sm">{children}</dd>
    </div>
  )
}

function Quota({ quota }: Pick<WalletFacts, 'quota'>): ReactNode {
  const site = useSite()
  const wagmi = useConfig()
  const entry = useMutation({
    mutationFn: async () => signIn(await requireSigner(site, wagmi)),
    onSuccess: () => quota.refetch(),
  })
  if (quota.isError) return <ProblemNote problem={toProblem(quota.error)} />
  if (quota.isPending) return 'Reading your quota…'
  if (!quota.data) {
    return (
      <>
        <p className="text-faint">
          Sign in to see how much you have stored. It is free, and sends no transaction.
        </p>
        <Button size="small" disabled={entry.isPending} onClick={() => entry.mutate()}>
          Sign in
        </Button>
        {entry.isPending && (
          <p role="status" className="text-faint">
            Open your wallet to sign the message.
          </p>
        )}
        <WalletError error={entry.error} />
      </>
    )
  }
  const { usedBytes, quotaBytes } = quota.data
  return (
    <>
      <p>
        {formatBytes(usedBytes)} of {formatBytes(quotaBytes)} used
      </p>
      <progress aria-label="Storage used" value={usedBytes} max={quotaBytes} />
      {usedBytes >= quotaBytes * nearlyFull && <ProblemNote problem={quotaLow} tone="notice" />}
    </>
  )
}

function Balance({ address, balance, required }: WalletFacts): ReactNode {
  const { network } = useSite()
  const isLow =
    balance !== undefined && required !== undefined && balance < required * comfortableRegistrations
  return (
    <>
      <BalanceStatus address={address} />
      {isLow && <ProblemNote problem={lowFunds(network, { balance, required })} tone="notice" />}
    </>
  )
}

export function WalletPanel({ wallet }: { wallet: WalletFacts | undefined }): ReactNode {
  const { network, limits } = useSite()
  return (
    <dl className="sheet divide-y divide-rule">
      <Row name="Account">
        {!wallet && (
          <p className="text-faint">You need a wallet only to register. Anyone can look without one.</p>
        )}
        <AccountStatus />
      </Row>
      <Row name="Network">
        {wallet && wallet.chainId !== network.id && (
          <ProblemNote problem={otherNetwork(network)} tone="notice" />
        )}
        <NetworkStatus />
      </Row>
      {wallet && (
        <Row name="Balance">
          <Balance {...wallet} />
        </Row>
      )}
      <Row name="Quota">
        {wallet ? (
          <Quota key={wallet.address} quota={wallet.quota} />
        ) : (
          `Each wallet may store ${formatBytes(limits.walletQuotaBytes)} here.`
        )}
      </Row>
    </dl>
  )
}
