import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { formatBytes, formatDate } from '#domain/format.ts'
import { describeMediaType } from '#domain/media.ts'
import { toProblem } from '#domain/problem.ts'
import { useSite } from '#flow/site.ts'
import { packQuery, thumbnailQuery } from '#flow/work/queries.ts'
import { Fact, Facts } from '#ui/facts.tsx'
import { Identifier } from '#ui/identifier.tsx'
import { LicenseSummary } from '#ui/license-summary.tsx'
import { Tags } from '#ui/tags.tsx'
import { DraftPreview } from './draft-preview.tsx'
import type { Submission } from './steps.ts'

type Props = { submission: Submission; owner?: Address; newCollection?: string }

export function PublicRecord({ submission, owner, newCollection }: Props): ReactNode {
  const { file, cover, details, terms, createdAt } = submission
  const { contracts } = useSite().network
  const pack = useQuery(packQuery(file))
  const thumbnail = useQuery(thumbnailQuery(submission))

  return (
    <section aria-label="What will become public" className="min-w-0 space-y-6">
      <DraftPreview file={file} cover={cover} />
      <div className="space-y-3">
        <h2 dir="auto" className="text-3xl">
          {details.title}
        </h2>
        {details.description && (
          <p dir="auto" className="font-serif text-lg leading-relaxed whitespace-pre-line">
            {details.description}
          </p>
        )}
        <Tags tags={details.tags} />
      </div>
      <Facts>
        <Fact name="Creator">
          <bdi>{details.creator || 'No name, only your wallet’s address'}</bdi>
        </Fact>
        <Fact name="Owner">
          {owner ? <Identifier value={owner} name="your address" /> : 'The wallet that you connect'}
        </Fact>
        {newCollection && (
          <Fact name="Collection">
            <bdi>{newCollection}</bdi>
          </Fact>
        )}
        <Fact name="Date">{formatDate(Date.parse(createdAt) / 1000)}</Fact>
        <Fact name="File">
          {describeMediaType(file.mediaType)}, {formatBytes(file.blob.size)}: the whole file, with any data
          embedded in it
          {thumbnail.data && (cover ? ', and your cover' : ', and a thumbnail')}
        </Fact>
        <Fact name="Fingerprint">
          {pack.isSuccess && <Identifier value={pack.data.sha256} name="the fingerprint" />}
          {pack.isPending && 'Reading your file…'}
          {pack.isError && toProblem(pack.error).what}
        </Fact>
      </Facts>
      <div className="border-t border-rule pt-6">
        <LicenseSummary terms={terms} contracts={contracts} />
      </div>
    </section>
  )
}
