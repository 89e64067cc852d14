import { type ReactNode, useState } from 'react'
import { http } from 'viem'
import { type Config, createConfig, createStorage, WagmiContext } from 'wagmi'
import { reconnect } from 'wagmi/actions'
import { injected } from 'wagmi/connectors/injected'
import type { Site } from '#core/site/site.ts'
import { readLocal, writeLocal } from '#web/adapters/local-storage.ts'
import { practiceWallet } from '#web/adapters/practice-wallet.ts'
import { useSite } from '#web/hooks/use-site.ts'

const configs = new WeakMap<Site, Config>()

/** One for the life of the page, so that the wallet stays connected across routes. */
function getConfig(site: Site): Config {
  const { client, network } = site
  const config =
    configs.get(site) ??
    createConfig({
      // wagmi's own storage throws in a browser that has switched storage off.
      storage: createStorage({
        storage: {
          getItem: (key) => readLocal(key) || null,
          setItem: writeLocal,
          removeItem: (key) => writeLocal(key, ''),
        },
      }),
      chains: [client.chain],
      transports: { [network.id]: http(network.rpcUrl) },
      // wagmi finds EIP-6963 wallets by itself; `injected()` is for older ones, which only set window.ethereum.
      connectors: [injected(), ...(network.kind === 'sandbox' ? [practiceWallet(site)] : [])],
    })
  configs.set(site, config)
  return config
}

/** Only the pages that sign load this, so that a visitor who only reads never downloads wallet code. */
export function WalletProvider({ children }: { children: ReactNode }): ReactNode {
  const config = getConfig(useSite())
  // WagmiProvider reconnects on every render, and wagmi ignores the wallet's events until that ends.
  const [reconnected, setReconnected] = useState<Config>()
  if (reconnected !== config) {
    setReconnected(config)
    void reconnect(config)
  }
  return <WagmiContext value={config}>{children}</WagmiContext>
}
