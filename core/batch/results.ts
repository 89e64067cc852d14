import { writeCsv } from '#core/manifest/write-csv.ts'
import { assetPath } from '#core/site/links.ts'
import { type BatchEntry, type Catalog, getTitle } from './entries.ts'

export function describeState({ state, record }: BatchEntry): string {
  if (state === 'ready' && record?.problem) return 'Failed'
  if (state === 'ready' && record?.stored) return 'Stored'
  return {
    registered: 'Registered',
    earlier: 'Registered before',
    'left-out': 'Left out',
    faulty: 'Needs a fix',
    reading: 'Reading…',
    ready: 'Ready',
  }[state]
}

/** Every row and every stray file, whatever became of it. */
export function writeResults(
  { entries, unlistedFiles }: Catalog,
  site: { origin: string; chainId: number },
): string {
  const toCells = (entry: BatchEntry): string[] => {
    const { row, file, ipId, record, faults } = entry
    const problems = ipId ? [] : [...faults.map(({ problem }) => problem), record?.problem]
    return [
      `${row.line ?? ''}`,
      file?.path ?? row.file,
      getTitle(entry),
      describeState(entry),
      ipId ?? '',
      ipId ? site.origin + assetPath(site.chainId, ipId) : '',
      record?.outcome?.hash ?? '',
      record?.stored?.mediaHash ?? file?.facts?.sha256 ?? '',
      problems.flatMap((problem) => problem?.what ?? []).join(' '),
    ]
  }
  return writeCsv([
    ['row', 'file', 'title', 'state', 'ip_id', 'link', 'transaction', 'sha256', 'problem'],
    ...entries.map(toCells),
    ...unlistedFiles.map(({ about, problem }) => [
      '',
      about.path,
      '',
      'Left out',
      '',
      '',
      '',
      '',
      problem.what,
    ]),
  ])
}
