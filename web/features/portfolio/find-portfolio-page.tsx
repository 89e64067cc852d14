import { type FormEvent, type ReactNode, Suspense, useState } from 'react'
import { useLocation } from 'wouter'
import type { Problem } from '#core/base/problem.ts'
import { parseAddress, portfolioPath } from '#core/site/links.ts'
import { lazyExport } from '#web/components/lazy-export.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'

const OwnPortfolio = lazyExport(() => import('./own-portfolio.tsx'), 'OwnPortfolio')

const malformed: Problem = {
  code: 'address-malformed',
  what: 'That is not a wallet address.',
  why: 'An address has 42 characters and starts with 0x, and part of this one is missing or mistyped.',
  how: 'Copy the whole address and paste it again.',
}

export function FindPortfolioPage(): ReactNode {
  const { network } = useSite()
  const [, navigate] = useLocation()
  const [text, setText] = useState('')
  const [problem, setProblem] = useState<Problem>()
  usePageTitle('Open a portfolio')

  function open(event: FormEvent): void {
    event.preventDefault()
    const address = parseAddress(text)
    if (address) navigate(portfolioPath(network.id, address))
    else setProblem(malformed)
  }

  return (
    <div className="mx-auto max-w-4xl py-4 md:py-12">
      <h1 className="text-4xl tracking-tight sm:text-6xl">Open a portfolio</h1>
      <p className="mt-4 max-w-xl font-serif text-xl leading-relaxed text-faint">
        Every wallet has one: a page of all the works that it has registered, which anyone can see and share.
      </p>
      <div className="mt-8 grid gap-5 md:grid-cols-2">
        <section className="sheet p-5 sm:p-6">
          <h2 className="text-2xl">Your own</h2>
          <p className="mt-1 mb-5 text-sm leading-relaxed text-faint">
            Connecting only tells this page your address. There is nothing to sign or pay.
          </p>
          <Suspense fallback={<Spinner />}>
            <OwnPortfolio />
          </Suspense>
        </section>
        <form onSubmit={open} className="sheet p-5 sm:p-6">
          <h2 className="mb-3 text-2xl">Anyone's</h2>
          <TextField
            label="Wallet address"
            placeholder="0x…"
            value={text}
            problem={problem}
            onChange={(value) => {
              setText(value)
              setProblem(undefined)
            }}
          />
          <Button type="submit" className="mt-4">
            Open portfolio
          </Button>
        </form>
      </div>
    </div>
  )
}
