import { useQuery } from '@tanstack/react-query'
import { X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { formatExact, formatShare } from '#core/base/format.ts'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import type { Terms } from '#core/license/terms.ts'
import { parseAssetReference } from '#core/site/links.ts'
import type { Draft } from '#core/work/draft.ts'
import { tooManyParents } from '#core/work/register/problems.ts'
import { getRemixableTerms, maxParents } from '#core/work/remix/remix.ts'
import { Button } from '#web/components/ui/button.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { WorkLine } from '#web/components/work/work-line.tsx'
import { assetQuery } from '#web/hooks/asset-query.ts'
import { useSite } from '#web/hooks/use-site.ts'

type Parent = Draft['parents'][number]

function nameTerms(terms: Terms): string {
  const name = licenseNames[toLicenseKind(terms)]
  return terms.commercialUse
    ? `${name}, ${formatShare(terms.commercialRevShare)}, ${formatExact(terms.defaultMintingFee)} WIP`
    : name
}

type ChoiceProps = { ipId: Address; value?: string; onChange: (termsId?: string) => void }

function TermsChoice({ ipId, value, onChange }: ChoiceProps): ReactNode {
  const asset = useQuery(assetQuery(useSite(), ipId)).data
  if (!asset) return null
  const choices = getRemixableTerms(asset)
  if (choices.length < 2 && value === undefined) return null
  return (
    <select
      aria-label="Terms to remix under"
      className="control text-sm"
      value={value ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">The cheapest terms that fit</option>
      {choices.map(({ id, terms }) => (
        <option key={id} value={`${id}`}>
          {terms && nameTerms(terms)}
        </option>
      ))}
    </select>
  )
}

type Props = { parents: Parent[]; onChange: (parents: Parent[]) => void }

export function ParentPicker({ parents, onChange }: Props): ReactNode {
  const { network } = useSite()
  const [text, setText] = useState('')
  const isFull = parents.length >= maxParents

  // A work is added as soon as it is recognized, because text left in the field would not be registered.
  function read(typed: string): void {
    const { value: ipId } = parseAssetReference(typed, network)
    setText(ipId && !isFull ? '' : typed)
    if (ipId && !isFull && !parents.some((parent) => parent.ipId === ipId)) onChange([...parents, { ipId }])
  }

  return (
    <div className="space-y-3">
      {parents.length > 0 && (
        <ol aria-label="Works that it builds on" className="divide-y divide-rule border-y border-rule">
          {parents.map((parent, index) => (
            <WorkLine key={parent.ipId} ipId={parent.ipId}>
              <Button tone="quiet" size="icon" onClick={() => onChange(parents.toSpliced(index, 1))}>
                <X />
                <span className="sr-only">Remove work {index + 1}</span>
              </Button>
              <TermsChoice
                ipId={parent.ipId}
                value={parent.termsId}
                onChange={(termsId) => onChange(parents.with(index, { ...parent, termsId }))}
              />
            </WorkLine>
          ))}
        </ol>
      )}
      <TextField
        label={parents.length > 0 ? 'Add another work' : 'Work that it builds on'}
        hint={`Paste its link or its IP id. A remix can build on up to ${maxParents} works.`}
        value={text}
        onChange={read}
        problem={text.trim() ? (parseAssetReference(text, network).problem ?? tooManyParents) : undefined}
      />
    </div>
  )
}
