import type { ReactNode } from 'react'
import { parseLink } from '#core/site/links.ts'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { PortfolioView } from './portfolio-view.tsx'

export function PortfolioPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: account, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <PortfolioView key={account} account={account} />
}
