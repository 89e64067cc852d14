import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { type Address, zeroAddress } from 'viem'
import { formatBytes, formatDate, formatShare } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import { toTerms } from '#core/license/terms.ts'
import { type CoCreator, listShares } from '#core/work/co-creators.ts'
import { type Draft, nameExtra } from '#core/work/draft.ts'
import type { Submission } from '#core/work/fields.ts'
import type { Remix } from '#core/work/remix/remix.ts'
import { Fact, Facts } from '#web/components/ui/facts.tsx'
import { Identifier } from '#web/components/ui/identifier.tsx'
import { LicenseSummary } from '#web/components/ui/license-summary.tsx'
import { Tags } from '#web/components/ui/tags.tsx'
import { WorkFacts } from '#web/components/work/work-facts.tsx'
import { WorkLine } from '#web/components/work/work-line.tsx'
import { packQuery, thumbnailQuery } from '#web/hooks/file-queries.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { DraftPreview } from './draft-preview.tsx'
import { LocationNotes, ParametersNote } from './embedded-notes.tsx'
import { InheritedLicense } from './license-step.tsx'
import { UnpublishedNotes } from './unpublished.tsx'

type SharesProps = { creator: string; coCreators: CoCreator[]; isCommercial?: boolean }

/** Addresses are shown whole, because this is the last chance to see a wrong one. */
function SharesReview({ creator, coCreators, isCommercial }: SharesProps): ReactNode {
  return (
    <>
      <ul className="space-y-2">
        {listShares({ name: creator, address: zeroAddress }, coCreators).map(
          ({ name, address, share }, index) => (
            <li key={address}>
              <span className="tabular-nums">{formatShare(share)}</span> {name && <bdi>{name}</bdi>}
              {index === 0 ? (
                ' (you)'
              ) : (
                <span className="block font-mono text-xs break-all text-faint">{address}</span>
              )}
            </li>
          ),
        )}
      </ul>
      {isCommercial !== undefined && (
        <p className="mt-2 text-faint">
          {isCommercial
            ? 'Each wallet gets this share of what the work earns. You cannot take a share back, and it stays with its wallet if the work is sold.'
            : 'A credit only, since this license earns nothing.'}
        </p>
      )}
    </>
  )
}

type Props = {
  draft: Draft
  submission: Submission
  remix: UseQueryResult<Remix>
  owner?: Address
  newCollection?: string
}

export function PublicRecord({ draft, submission, remix, owner, newCollection }: Props): ReactNode {
  const { file, extras, fields, license } = submission
  const { coCreators } = fields
  const { contracts } = useSite().network
  const terms = license && toTerms(license, contracts)
  const pack = useQuery(packQuery(draft))
  const thumbnail = useQuery(thumbnailQuery(draft))

  return (
    <section aria-label="What will become public" className="min-w-0 space-y-6">
      <UnpublishedNotes draft={draft} />
      <LocationNotes draft={draft} />
      <ParametersNote draft={draft} />
      <DraftPreview draft={draft} />
      <div className="space-y-3">
        <h2 dir="auto" className="text-3xl">
          {fields.title}
        </h2>
        {fields.description && (
          <p dir="auto" className="font-serif text-lg leading-relaxed whitespace-pre-line">
            {fields.description}
          </p>
        )}
        <Tags tags={fields.tags} />
      </div>
      <WorkFacts {...fields} />
      <Facts>
        {coCreators ? (
          <Fact name="Creators">
            <SharesReview
              creator={fields.creator}
              coCreators={coCreators}
              isCommercial={(terms ?? remix.data?.parents[0]?.terms)?.commercialUse}
            />
          </Fact>
        ) : (
          <Fact name="Creator">
            <bdi>{fields.creator || 'No name, only your wallet’s address'}</bdi>
          </Fact>
        )}
        <Fact name="Owner">
          {owner ? <Identifier value={owner} name="your address" /> : 'The wallet that you connect'}
        </Fact>
        {newCollection && (
          <Fact name="Collection">
            <bdi>{newCollection}</bdi>
          </Fact>
        )}
        <Fact name="Date">{formatDate(Date.parse(draft.createdAt) / 1000)}</Fact>
        <Fact name="File">
          {describeMediaType(file.mediaType)}, {formatBytes(file.size)}:{' '}
          {draft.isUnpublished
            ? 'only its type, size and fingerprint'
            : 'the whole file, with any data embedded in it'}
          {!draft.isUnpublished &&
            thumbnail.data &&
            (draft.coverId ? ', and your cover' : ', and a thumbnail')}
        </Fact>
        <Fact name="Fingerprint">
          {file.fingerprint ? (
            <Identifier value={file.fingerprint.sha256} name="the fingerprint" />
          ) : pack.isError ? (
            'Not taken: the file could not be read'
          ) : (
            'Reading your file…'
          )}
        </Fact>
        {extras.length > 0 && (
          <Fact name="Extra files">
            <ul className="space-y-1.5">
              {extras.map((extra) => (
                <li key={extra.id}>
                  <bdi>{nameExtra(extra)}</bdi>
                  <span className="block text-faint">
                    {describeMediaType(extra.mediaType)}, {formatBytes(extra.size)}
                  </span>
                </li>
              ))}
            </ul>
          </Fact>
        )}
      </Facts>
      <div className="border-t border-rule pt-6">
        {terms ? (
          <LicenseSummary terms={terms} contracts={contracts} />
        ) : (
          <>
            <h3 className="eyebrow">A remix of</h3>
            <ol className="mb-2">
              {draft.parents.map(({ ipId }) => (
                <WorkLine key={ipId} ipId={ipId} />
              ))}
            </ol>
            <InheritedLicense remix={remix} />
          </>
        )}
      </div>
    </section>
  )
}
