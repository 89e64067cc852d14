import { ProblemError } from '#core/base/problem.ts'
import type { Activity, Run } from '#core/base/run.ts'
import { formatProblem } from './ask.ts'

const barWidth = 24

function formatActivity(label: string, { text, fraction, pace }: Activity): string {
  if (fraction === undefined) return `… ${label}: ${text}`
  const bar = '█'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '░')
  return `${bar} ${Math.floor(fraction * 100)}% ${[text, pace].filter(Boolean).join(', ')}`
}

/**
 * Runs `action` with its steps as a checklist on standard error. A terminal also gets a progress bar. A step that has
 * no label is not shown.
 */
export async function withProgress<Step extends string, T>(
  labels: Partial<Record<Step, string>>,
  action: (run: Run<Step>) => Promise<T>,
): Promise<T> {
  const { stderr } = process
  const controller = new AbortController()
  const shown = new Set<string>()
  let live = ''

  function draw(line: string): void {
    if (!stderr.isTTY || line === live) return
    live = line
    stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`)
  }

  function print(line: string): void {
    draw('')
    console.error(line)
  }

  function report(label: string, activity: Activity): void {
    const { text, fraction, notice, isStalled } = activity
    // The page would wait for its user here. Running the command again is the same as trying again.
    if (isStalled && notice) controller.abort(new ProblemError(notice))
    // A key signs without a prompt.
    if (controller.signal.aborted || /in your wallet/.test(text)) return
    const news = notice ? formatProblem(notice) : !stderr.isTTY && fraction === undefined && text
    if (news && !shown.has(news)) print(`  ${news}`)
    if (news) shown.add(news)
    draw(formatActivity(label, activity))
  }

  return action({
    signal: controller.signal,
    async step(step, work) {
      const label = labels[step]
      if (!label) return work(() => {})
      draw(`… ${label}`)
      try {
        const value = await work((activity) => report(label, activity))
        print(`✓ ${label}`)
        return value
      } catch (error) {
        print(`${error instanceof ProblemError ? '✗' : '-'} ${label}`)
        throw error
      }
    },
  })
}
