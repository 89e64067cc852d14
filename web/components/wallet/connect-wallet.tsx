import { Wallet } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Connector, useConnect, useConnectors } from 'wagmi'
import { walletNotFound } from '#core/transactions/wallet-problems.ts'
import { practiceWalletId } from '#web/adapters/practice-wallet.ts'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { WalletError } from './wallet-error.tsx'

function findWallets(connectors: readonly Connector[]): Connector[] {
  const announced = connectors.filter(({ id }) => id !== 'injected' && id !== practiceWalletId)
  if (announced.length > 0 || !('ethereum' in window)) return announced
  return connectors.filter(({ id }) => id === 'injected')
}

export function ConnectWallet(): ReactNode {
  const connectors = useConnectors()
  const connect = useConnect()
  const [isChoosing, setChoosing] = useState(false)
  const wallets = findWallets(connectors)
  const practice = connectors.find(({ id }) => id === practiceWalletId)

  function start(): void {
    const [only, ...others] = wallets
    if (only && others.length === 0) connect.mutate({ connector: only })
    else setChoosing(true)
  }

  return (
    <div>
      <div className="flex flex-wrap gap-2">
        <Button size="small" onClick={start}>
          <Wallet />
          Connect wallet
        </Button>
        {practice && (
          <Button size="small" onClick={() => connect.mutate({ connector: practice })}>
            Use a practice wallet
          </Button>
        )}
      </div>
      {isChoosing && wallets.length === 0 && <ProblemNote problem={walletNotFound} className="mt-2" />}
      {isChoosing && wallets.length > 0 && (
        <ul aria-label="Your wallets" className="mt-2 grid gap-2">
          {wallets.map((connector) => (
            <li key={connector.uid}>
              <Button
                className="w-full justify-start! rounded-lg! px-3!"
                onClick={() => connect.mutate({ connector })}
              >
                {connector.icon && <img src={connector.icon} alt="" className="size-5" />}
                {connector.name}
              </Button>
            </li>
          ))}
        </ul>
      )}
      {connect.isPending && (
        <p role="status" className="mt-2 text-sm text-faint">
          Open your wallet to approve the connection.
        </p>
      )}
      <WalletError error={connect.error} />
    </div>
  )
}
