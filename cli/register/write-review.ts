import type { Address } from 'viem'
import { formatBytes, formatDate, formatRounded, plural } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import type { Batch } from '#core/batch/batch.ts'
import { type BatchWork, listRemovals, type ReadFile } from '#core/batch/batch-work.ts'
import { describeTerms } from '#core/license/describe-terms.ts'
import { type License, toTerms } from '#core/license/terms.ts'
import type { Site } from '#core/site/site.ts'
import { findCollection } from '#core/work/collection/find-collection.ts'
import { nameCollection } from '#core/work/collection/open-collection.ts'
import { estimateWorksCost } from '#core/work/register/estimate-registration-cost.ts'
import { finalityNotice, findStorageWarning } from '#core/work/register/problems.ts'
import { printable } from '../base/printable.ts'
import { formatProblem } from './ask.ts'

type Facts = [name: string, value: string | string[] | false | undefined][]

/** A heading over a two-column list. Empty facts are left out, and nothing is shortened. */
function formatFacts(heading: string, facts: Facts): string {
  const rows = facts.flatMap(([name, value]) =>
    [value || []]
      .flat()
      .flatMap((text) => text.split('\n'))
      .map((line, index) => `  ${(index === 0 ? name : '').padEnd(16)}${printable(line, Infinity)}`),
  )
  return [printable(heading, Infinity), ...rows].join('\n')
}

function describeWork(work: BatchWork, batch: Batch): string {
  const { details, file, cover, extras, externalUrl, traits, aiNote } = work

  function describeFile(each: ReadFile): string {
    const { path, size, facts } = each
    const removals = listRemovals(work, each, batch)
    const location = removals.includes('location') ? 'position removed' : 'with its GPS position'
    const notes = [facts.hasLocation && location, removals.includes('parameters') && 'prompt removed']
    return [printable(path, 500), describeMediaType(facts.mediaType), formatBytes(size), ...notes]
      .filter(Boolean)
      .join(', ')
  }

  return formatFacts(details.title, [
    ['Description', details.description],
    ['Creator', details.creator || 'No name, only your wallet’s address'],
    ['Tags', details.tags.join(', ')],
    ['Web page', externalUrl],
    ['Traits', traits?.map(({ name, value }) => `${name}: ${value}`)],
    ['Made with AI', aiNote && Object.entries(aiNote).map(([name, text]) => `${name}: ${text}`)],
    ['File', [describeFile(file), 'The whole file, with any data embedded in it']],
    ['Fingerprint', listRemovals(work, file, batch).length === 0 && file.facts.sha256],
    ['Cover', cover && printable(cover.path, 500)],
    ['Extra files', extras.map(describeFile)],
  ])
}

function describeLicense({ network: { contracts } }: Site, license: License): string {
  const { name, may, mayNot, must, notes, clauses } = describeTerms(toTerms(license, contracts), contracts)
  return formatFacts(`License: ${name}`, [
    ['Others may', may],
    ['Others may not', mayNot],
    ['They must', must],
    ['Note', notes],
    ['Clauses', clauses],
  ])
}

/** All that will become public, and what it costs. Each license follows the works that it applies to. */
export async function writeReview(
  site: Site,
  { batch, works, account }: { batch: Batch; works: BatchWork[]; account: Address },
): Promise<string> {
  const { name, kind, currency, contracts } = site.network
  const collection = await findCollection(site, account)
  const licensings = works.map(({ license }) => ({ terms: toTerms(license, contracts) }))
  const { cost } = await estimateWorksCost(site, { account, collection, licensings })
  const warning = findStorageWarning(site)

  const byLicense = new Map<string, string[]>()
  for (const work of works) {
    const license = describeLicense(site, work.license)
    byLicense.set(license, [...(byLicense.get(license) ?? []), describeWork(work, batch)])
  }
  const fee = `About ${formatRounded(cost, 'up')} ${currency.symbol}${kind === 'mainnet' ? '' : ', in test coins'}`
  return [
    ...[...byLicense].flatMap(([license, described]) => [...described, license]),
    formatFacts(`All of this becomes public for good: ${plural(works.length, 'work')}`, [
      ['Owner', account],
      ['Collection', !collection && `${nameCollection(batch.creator, account)} (new)`],
      ['Date', formatDate(Date.parse(batch.createdAt) / 1000)],
      ['Network', name],
      ['Network fee', fee],
    ]),
    finalityNotice,
    ...(warning ? [`Warning: ${formatProblem(warning)}`] : []),
  ].join('\n\n')
}
