import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { plural } from '#core/base/format.ts'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import type { HeldLicenses } from '#core/royalties/get-licenses.ts'
import { certificatePath } from '#core/site/links.ts'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { Pending } from '#web/components/ui/loading.tsx'
import { Paged } from '#web/components/ui/paged.tsx'
import { WorkLine } from '#web/components/work/work-line.tsx'
import { useSite } from '#web/hooks/use-site.ts'

type Props = { held: UseQueryResult<HeldLicenses> }

export function LicenseList({ held }: Props): ReactNode {
  const { network } = useSite()
  if (!held.data) return <Pending query={held}>Reading the licenses…</Pending>
  const { count, licenses } = held.data
  return (
    <section className="max-w-3xl">
      <h2 className="sr-only">Licenses</h2>
      <p className="mb-3 text-sm leading-relaxed text-faint">
        This wallet holds {plural(count, 'license')} to use others’ works
        {count > licenses.length && `. These are the ${licenses.length} that came last`}.
      </p>
      <Paged items={licenses} label="Licenses">
        {({ tokenId, ipId, terms, isRevoked }) => (
          <WorkLine key={tokenId} ipId={ipId}>
            <div className="flex items-center justify-between gap-4 text-sm max-sm:w-full">
              <p className="sm:text-right">
                {terms ? licenseNames[toLicenseKind(terms)] : 'Custom terms'}
                <span className="block text-faint">
                  No. {`${tokenId}`}
                  {isRevoked && <strong className="font-semibold text-accent">, revoked</strong>}
                </span>
              </p>
              <ButtonLink href={certificatePath(network.id, tokenId)} size="small">
                Certificate<span className="sr-only"> no. {`${tokenId}`}</span>
              </ButtonLink>
            </div>
          </WorkLine>
        )}
      </Paged>
    </section>
  )
}
