/** A measurement. One without a target is there to explain the others. */
export type Figure = { name: string; value: number; unit?: string; atMost?: number; atLeast?: number }

export function isMet({ value, atMost = Infinity, atLeast = -Infinity }: Figure): boolean {
  return value <= atMost && value >= atLeast
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2
}

function toRow(figure: Figure): string[] {
  const { name, value, unit = '', atMost, atLeast } = figure
  const show = (number: number): string =>
    `${number.toLocaleString('en-US', { maximumFractionDigits: number < 10 ? 2 : 0 })} ${unit}`.trim()
  const target = [
    atLeast !== undefined && `at least ${show(atLeast)}`,
    atMost !== undefined && `at most ${show(atMost)}`,
  ]
    .filter(Boolean)
    .join(', ')
  return [name, show(value), target, target && (isMet(figure) ? 'met' : 'MISSED')]
}

/** Markdown that lines up in a terminal, so that it can be pasted into the docs. */
export function formatTable(figures: Figure[]): string {
  const head = ['Figure', 'Measured', 'Target', 'Result']
  const rows = figures.map(toRow)
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)))
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n')
}
