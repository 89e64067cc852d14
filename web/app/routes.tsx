import { type ReactNode, Suspense } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { Route, Switch, useLocation } from 'wouter'
import type { Problem } from '#core/base/problem.ts'
import { lazyExport } from '#web/components/lazy-export.ts'
import { Loading } from '#web/components/ui/loading.tsx'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { HomePage } from '#web/features/home/home-page.tsx'
import { useRegisteredDrafts } from '#web/hooks/use-registered-drafts.ts'

const RegisterPage = lazyExport(() => import('#web/features/register/register-page.tsx'), 'RegisterPage')
const BatchPage = lazyExport(() => import('#web/features/batch/batch-page.tsx'), 'BatchPage')
const AssetPage = lazyExport(() => import('#web/features/asset/asset-page.tsx'), 'AssetPage')
const LicensePage = lazyExport(() => import('#web/features/pay/license-page.tsx'), 'LicensePage')
const PayPage = lazyExport(() => import('#web/features/pay/pay-page.tsx'), 'PayPage')
const CertificatePage = lazyExport(
  () => import('#web/features/certificate/certificate-page.tsx'),
  'CertificatePage',
)
const PortfolioPage = lazyExport(() => import('#web/features/portfolio/portfolio-page.tsx'), 'PortfolioPage')
const FindPortfolioPage = lazyExport(
  () => import('#web/features/portfolio/find-portfolio-page.tsx'),
  'FindPortfolioPage',
)
const VerifyPage = lazyExport(() => import('#web/features/verify/verify-page.tsx'), 'VerifyPage')
const StatusPage = lazyExport(() => import('#web/features/status/status-page.tsx'), 'StatusPage')

const notFound: Problem = {
  code: 'page-not-found',
  what: 'There is no page here.',
  why: 'The link may be mistyped or cut short.',
  how: 'Check it, or start from the home page.',
}

const broken: Problem = {
  code: 'page-broken',
  what: 'This page could not be shown.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Try again to load it afresh.',
}

export function Routes(): ReactNode {
  const [path] = useLocation()
  useRegisteredDrafts()
  return (
    <ErrorBoundary
      resetKeys={[path]}
      fallback={<ProblemPage problem={broken} onRetry={() => location.reload()} />}
    >
      <Suspense fallback={<Loading>Opening…</Loading>}>
        <Switch>
          <Route path="/" component={HomePage} />
          <Route path="/register" component={RegisterPage} />
          <Route path="/batch" component={BatchPage} />
          <Route path="/asset/:chainId/:address" component={AssetPage} />
          <Route path="/asset/:chainId/:address/license/:termsId" component={LicensePage} />
          <Route path="/asset/:chainId/:address/pay" component={PayPage} />
          <Route path="/license/:chainId/:tokenId" component={CertificatePage} />
          <Route path="/portfolio" component={FindPortfolioPage} />
          <Route path="/portfolio/:chainId/:address" component={PortfolioPage} />
          <Route path="/verify" component={VerifyPage} />
          <Route path="/status" component={StatusPage} />
          <Route>
            <ProblemPage problem={notFound} />
          </Route>
        </Switch>
      </Suspense>
    </ErrorBoundary>
  )
}
