import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { portfolioPath } from '#core/site/links.ts'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { AccountStatus } from '#web/components/wallet/wallet-status.tsx'
import { useSite } from '#web/hooks/use-site.ts'

function Connection(): ReactNode {
  const { network } = useSite()
  const { address } = useConnection()
  return (
    <div className="text-sm">
      <AccountStatus />
      {address && (
        <ButtonLink href={portfolioPath(network.id, address)} tone="primary" className="mt-4 text-base">
          Open my portfolio
        </ButtonLink>
      )}
    </div>
  )
}

export function OwnPortfolio(): ReactNode {
  return (
    <WalletProvider>
      <Connection />
    </WalletProvider>
  )
}
