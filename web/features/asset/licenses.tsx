import type { ReactNode } from 'react'
import type { AttachedTerms } from '#domain/asset.ts'
import { useSite } from '#flow/site.ts'
import { LicenseSummary } from '#ui/license-summary.tsx'

function Plain({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <>
      <h2 className="text-2xl">{name}</h2>
      <p className="mt-2 text-sm text-faint">{children}</p>
    </>
  )
}

export function Licenses({ licenses }: { licenses: AttachedTerms[] }): ReactNode {
  const { contracts } = useSite().network
  return (
    <section aria-label="License" className="sheet divide-y divide-rule *:p-5 sm:*:p-6">
      {licenses.length === 0 && (
        <div>
          <Plain name="No license offered">Ask the owner before using this work.</Plain>
        </div>
      )}
      {licenses.map(({ template, id, terms, disabled }) => (
        <div key={`${template}/${id}`}>
          {!terms && (
            <Plain name="Custom terms">
              These terms are in a form that Colophon cannot read. Ask the owner.
            </Plain>
          )}
          {terms && disabled && (
            <Plain name="Terms withdrawn">
              The owner has switched off one set of terms. No new license is issued under it.
            </Plain>
          )}
          {terms && !disabled && <LicenseSummary terms={terms} contracts={contracts} />}
        </div>
      ))}
    </section>
  )
}
