import { type UseQueryResult, useMutation, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { estimateFeesPerGas, getBalance } from 'viem/actions'
import { useConnection } from 'wagmi'
import { isSignedIn, signIn } from '#core/account/sign-in.ts'
import { formatBytes } from '#core/base/format.ts'
import { toProblem } from '#core/base/problem.ts'
import type { QuotaResponse } from '#core/site/api.ts'
import { callApi } from '#core/site/call-api.ts'
import { lowFunds, quotaLow } from '#core/status/problems.ts'
import type { WalletInfo } from '#core/status/write-diagnostics.ts'
import { requireSigner } from '#core/transactions/signer.ts'
import { otherNetwork } from '#core/transactions/wallet-problems.ts'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { WalletError } from '#web/components/wallet/wallet-error.tsx'
import { AccountStatus, BalanceStatus, NetworkStatus } from '#web/components/wallet/wallet-status.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { useWallet } from '#web/hooks/use-wallet.ts'

/** `required` is the balance that a first registration needs. */
export type WalletFacts = WalletInfo & { required?: bigint; quota: UseQueryResult<QuotaResponse | null> }

/** The gas limits of a collection and a registration on Story's contracts, which cost more than ours. */
const firstRegistrationGas = 2_500_000n

export function useWalletFacts(): WalletFacts | undefined {
  const site = useSite()
  const { client } = site
  const { address, connector, chainId } = useConnection()
  const enabled = address !== undefined
  // Under the key that BalanceStatus reads and refreshes.
  const balance = useQuery({
    queryKey: ['balance', address],
    queryFn: () => address && getBalance(client, { address }),
    enabled,
  })
  const fees = useQuery({ queryKey: ['status', 'fees'], queryFn: () => estimateFeesPerGas(client), enabled })
  const quota = useQuery({
    queryKey: ['status', 'quota', address],
    queryFn: async () =>
      address && (await isSignedIn(site, address)) ? callApi<QuotaResponse>('/api/quota') : null,
    enabled,
  })
  if (!address) return undefined
  return {
    address,
    name: connector?.name,
    chainId,
    balance: balance.isSuccess ? balance.data : undefined,
    required: fees.data && fees.data.maxFeePerGas * firstRegistrationGas,
    quota,
  }
}

/** The warning comes while there is still enough for a work or two. */
const lowFundsRegistrations = 3n
const nearlyFull = 0.9

function PanelItem({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="px-5 py-4 sm:px-6">
      <dt className="font-serif text-xl">{name}</dt>
      <dd className="mt-1 space-y-2.5 text-sm">{children}</dd>
    </div>
  )
}

function Quota({ quota }: Pick<WalletFacts, 'quota'>): ReactNode {
  const site = useSite()
  const wallet = useWallet()
  const signingIn = useMutation({
    mutationFn: async () => signIn(await requireSigner(site, wallet)),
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
        <Button size="small" disabled={signingIn.isPending} onClick={() => signingIn.mutate()}>
          Sign in
        </Button>
        {signingIn.isPending && (
          <p role="status" className="text-faint">
            Open your wallet to sign the message.
          </p>
        )}
        <WalletError error={signingIn.error} />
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
  const isLow = balance !== undefined && required !== undefined && balance < required * lowFundsRegistrations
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
      <PanelItem name="Account">
        {!wallet && (
          <p className="text-faint">You need a wallet only to register. Anyone can look without one.</p>
        )}
        <AccountStatus />
      </PanelItem>
      <PanelItem name="Network">
        {wallet && wallet.chainId !== network.id && (
          <ProblemNote problem={otherNetwork(network)} tone="notice" />
        )}
        <NetworkStatus />
      </PanelItem>
      {wallet && (
        <PanelItem name="Balance">
          <Balance {...wallet} />
        </PanelItem>
      )}
      <PanelItem name="Quota">
        {wallet ? (
          <Quota key={wallet.address} quota={wallet.quota} />
        ) : (
          `Each wallet may store ${formatBytes(limits.walletQuotaBytes)} here.`
        )}
      </PanelItem>
    </dl>
  )
}
