import { useMutation, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { getBalance } from 'viem/actions'
import { useConnection, useDisconnect, useSwitchChain } from 'wagmi'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { formatRounded, shorten } from '#core/base/format.ts'
import { Button } from '#web/components/ui/button.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { ConnectWallet } from './connect-wallet.tsx'
import { WalletError } from './wallet-error.tsx'

// The three things that must be right before signing. Each shows its status and a button to fix it.

const row = 'flex flex-wrap items-center justify-between gap-x-3 gap-y-1.5'

export function AccountStatus({ locked }: { locked?: boolean }): ReactNode {
  const { address, connector } = useConnection()
  const disconnect = useDisconnect()
  if (!address) return <ConnectWallet />
  return (
    <div className={row}>
      <span>
        {connector?.name}, <span title={address}>{shorten(address)}</span>
      </span>
      <Button tone="link" disabled={locked} onClick={() => disconnect.mutate({})}>
        Disconnect
      </Button>
    </div>
  )
}

export function NetworkStatus(): ReactNode {
  const { network } = useSite()
  const { chainId } = useConnection()
  const switchChain = useSwitchChain()
  if (chainId === undefined || chainId === network.id) return network.name
  return (
    <>
      <Button size="small" onClick={() => switchChain.mutate({ chainId: network.id })}>
        Switch to {network.name}
      </Button>
      <WalletError error={switchChain.error} />
    </>
  )
}

export function BalanceStatus({ address, onFunded }: { address: Address; onFunded?: () => void }): ReactNode {
  const { client, network } = useSite()
  const balance = useQuery({
    queryKey: ['balance', address],
    queryFn: () => getBalance(client, { address }),
    refetchInterval: 10_000,
  })
  const fund = useMutation({
    mutationFn: () => fundWallet(client, { address }),
    onSuccess: () => balance.refetch().then(onFunded),
  })
  return (
    <>
      <div className={row}>
        {balance.isSuccess && `You have ${formatRounded(balance.data, 'down')} ${network.currency.symbol}`}
        {balance.isPending && 'Reading your balance…'}
        {balance.isError && 'Your balance could not be read'}
        {network.kind === 'sandbox' && (
          <Button tone="link" disabled={fund.isPending} onClick={() => fund.mutate()}>
            Add practice funds
          </Button>
        )}
      </div>
      <WalletError error={fund.error} />
    </>
  )
}
