import type { ReactNode } from 'react'
import { parseLink } from '#domain/links.ts'
import { useSite } from '#flow/site.ts'
import { ProblemPage } from '#ui/problem-page.tsx'
import { PortfolioView } from './portfolio-view.tsx'

export function PortfolioPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: account, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <PortfolioView key={account} account={account} />
}
