import { type ReactNode, useEffect, useRef } from 'react'
import { Link, useLocation } from 'wouter'
import type { Network } from '#core/rpc/network.ts'
import { Mark } from '#web/components/ui/mark.tsx'

const column = 'mx-auto w-full max-w-6xl px-4 sm:px-8'

function NetworkBanner({ network }: { network: Network }): ReactNode {
  if (network.kind === 'mainnet') return null
  return (
    <aside
      aria-label="Network notice"
      className="bg-ink px-4 py-1.5 text-center text-[0.8125rem] text-paper dark:bg-wash dark:text-ink print:hidden"
    >
      <strong className="font-semibold">{network.name}</strong>
      {network.kind === 'sandbox' ? ': a practice network on this computer.' : ': a test network.'} Coins and
      records here are not real.
    </aside>
  )
}

export function Shell({ network, children }: { network?: Network; children: ReactNode }): ReactNode {
  const [path] = useLocation()
  const main = useRef<HTMLElement>(null)
  const shown = useRef(path)

  // A new page starts at its top, with the focus there too, as it would after a full load.
  useEffect(() => {
    if (shown.current === path) return
    shown.current = path
    main.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }, [path])

  return (
    <div className="flex min-h-dvh flex-col">
      {network && <NetworkBanner network={network} />}
      <header className={`${column} print:hidden flex items-center justify-between gap-4 py-5`}>
        <Link href="/" className="flex items-center gap-2 font-serif text-xl font-medium sm:text-2xl">
          <Mark className="size-5 text-accent" />
          Colophon
        </Link>
        <nav
          aria-label="Site"
          className="flex gap-3.5 text-sm font-medium whitespace-nowrap *:py-2 *:hover:text-accent sm:gap-6"
        >
          <Link href="/portfolio">Portfolio</Link>
          <Link href="/register">Register a work</Link>
        </nav>
      </header>
      <main ref={main} tabIndex={-1} className={`${column} flex-1 pt-3 pb-16 sm:pt-6 print:p-0`}>
        {children}
      </main>
      <footer className={`${column} print:hidden pb-10 text-center font-serif text-faint`}>
        <p className="mx-auto max-w-md text-balance">
          A registration is a public, dated claim and a license offer. It is not a copyright registration, and
          nobody checks who made the work.
        </p>
        <nav
          aria-label="More"
          className="mt-2 flex flex-wrap justify-center gap-x-6 font-sans text-sm *:link *:py-1"
        >
          <Link href="/batch">Register a catalog</Link>
          <Link href="/verify">Verify</Link>
          <Link href="/status">Status</Link>
        </nav>
        <Mark className="mx-auto mt-3 size-4 text-edge" />
      </footer>
    </div>
  )
}
