import type { Problem } from '#core/base/problem.ts'
import type { Role } from '#core/manifest/manifest.ts'
import { roleNames } from '#core/manifest/roles.ts'
import { type BatchEntry, type Catalog, describeRow, type RowFault } from './entries.ts'
import type { Manifest } from './load-catalog.ts'

const registeredBefore: Problem = {
  code: 'batch-registered-before',
  what: 'You have registered this file before.',
  why: 'The first record stays, with its earlier date, and a second costs another fee.',
  how: 'It is passed over unless you say otherwise.',
}

/** `entry` is absent for a file that no row names, and `where` is then its path. */
export type BatchProblem = { where: string; problem: Problem; entry?: BatchEntry; fault?: RowFault }

/** All that keeps a row or a file from being registered. */
export function listProblems({ entries, strays }: Catalog, manifest: Manifest | undefined): BatchProblem[] {
  const nameColumn = (role: Role): string => {
    const columns = manifest?.table.columns.filter((_, index) => manifest.roles[index] === role) ?? []
    return columns.length === 1 ? `${columns[0]}` : roleNames[role]
  }
  const ofRows = entries.flatMap((entry): BatchProblem[] => {
    const { row, state, faults, record } = entry
    const where = describeRow(row)
    if (state === 'earlier') return [{ where, problem: registeredBefore, entry }]
    if (state === 'ready' && record?.problem) return [{ where, problem: record.problem, entry }]
    if (state !== 'faulty') return []
    return faults.map((fault) => ({
      where: `${where}, ${nameColumn(fault.role)}`,
      problem: fault.problem,
      entry,
      fault,
    }))
  })
  return [...ofRows, ...strays.map(({ about, problem }) => ({ where: about.path, problem }))]
}
