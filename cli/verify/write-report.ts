import {
  type CheckedWork,
  type CheckResult,
  offlineChecks,
  onlineChecks,
  type ProofReport,
  sortWorks,
  statusNames,
} from '#core/proof/report.ts'
import { untitled } from '#core/work/credit-line.ts'
import { printable } from '../base/printable.ts'

function writeLinks(labels: Record<string, string>, links: Partial<Record<string, CheckResult>>): string[] {
  return Object.entries(labels).flatMap(([name, label]) => {
    const link = links[name]
    if (!link) return []
    const status = link.status === 'fails' ? 'NO' : statusNames[link.status]
    return [`  ${status.padEnd(12)}${label}`, `${' '.repeat(14)}${printable(link.text, 500)}`]
  })
}

/** Each work, link by link. */
export function writeReport({ works, chainId, contracts }: ProofReport): string[] {
  const named = Object.entries(contracts).map(([name, address]) => `  ${address}  ${name}`)
  return [
    `The proof names chain ${chainId}, and this registry:`,
    ...named,
    '',
    ...sortWorks(works).flatMap(writeWork),
  ]
}

function writeWork({ title = untitled, creators, claim, offline, online }: CheckedWork): string[] {
  return [
    printable(`“${title}”${creators ? ` by ${creators}` : ''}`, 200),
    `IP id ${claim.ipId}`,
    'What the proof shows by itself:',
    ...writeLinks(offlineChecks, offline),
    'What only the network can say:',
    ...writeLinks(onlineChecks, online),
    '',
  ]
}
