import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { Link } from 'wouter'
import { portfolioPath } from '#domain/links.ts'
import { useSite } from '#flow/site.ts'
import { WalletProvider } from '#flow/wallet/wallet-provider.tsx'
import { AccountStatus } from '#flow/wallet/wallet-status.tsx'
import { buttonClass } from '#ui/button.tsx'

function Connection(): ReactNode {
  const { network } = useSite()
  const { address } = useConnection()
  return (
    <div className="text-sm">
      <AccountStatus />
      {address && (
        <Link
          href={portfolioPath(network.id, address)}
          className={`${buttonClass({ tone: 'primary' })} mt-4 text-base`}
        >
          Open my portfolio
        </Link>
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
