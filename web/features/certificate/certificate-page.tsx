import { useQuery } from '@tanstack/react-query'
import { Printer } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { getLicense } from '#core/royalties/get-licenses.ts'
import { assetPath, checkLink, parseNumber } from '#core/site/links.ts'
import { AssetGate } from '#web/components/asset-gate.tsx'
import { Button, ButtonLink } from '#web/components/ui/button.tsx'
import { PendingPage, ProblemPage } from '#web/components/ui/problem-page.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { Certificate } from './certificate.tsx'

const notHeld = (tokenId: bigint): Problem => ({
  code: 'license-not-found',
  what: `Nobody holds license no. ${tokenId}.`,
  why: 'It was never issued, or it has been spent on a remix.',
  how: 'Check the link. If the license was bought moments ago, try again.',
})

function CertificateView({ tokenId }: { tokenId: bigint }): ReactNode {
  const { client, network } = useSite()
  const query = useQuery({
    queryKey: ['money', 'license', tokenId],
    queryFn: async () => (await getLicense(client, { contracts: network.contracts, tokenId })) ?? null,
  })
  const license = query.error ? undefined : query.data

  if (!license)
    return (
      <PendingPage query={query} notFound={notHeld(tokenId)}>
        Reading the license…
      </PendingPage>
    )
  return (
    <AssetGate ipId={license.ipId}>
      {(asset) => (
        <div className="mx-auto max-w-3xl">
          <div className="mb-5 flex flex-wrap justify-between gap-3 print:hidden">
            <ButtonLink href={assetPath(network.id, asset.ipId)} size="small">
              See the work
            </ButtonLink>
            <Button tone="primary" size="small" onClick={() => print()}>
              <Printer />
              Print or save as PDF
            </Button>
          </div>
          <Certificate license={license} asset={asset} />
        </div>
      )}
    </AssetGate>
  )
}

export function CertificatePage({ params }: { params: { chainId: string; tokenId: string } }): ReactNode {
  const { value, problem } = checkLink(params.chainId, parseNumber(params.tokenId), useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <CertificateView key={value} tokenId={value} />
}
