import { createInterface } from 'node:readline/promises'
import type { Problem } from '#core/base/problem.ts'
import { CommandError } from '../base/command-error.ts'
import { printable } from '../base/printable.ts'

export const hasTerminal = (): boolean => Boolean(process.stdin.isTTY && process.stderr.isTTY)

/** A problem quotes file names and cells, which may hold control characters. */
export const formatProblem = ({ what, why, how }: Problem): string => printable(`${what} ${why} ${how}`, 2000)

type Question = {
  text: string
  /** The flag that gives this answer with no terminal. */
  flag: string
  /** What is wrong with an answer, if anything. */
  check(answer: string): string | undefined
}

/** Asks until the answer is valid. */
export async function ask({ text, flag, check }: Question): Promise<string> {
  if (!hasTerminal()) throw new CommandError(`${text}\nThere is no terminal to ask. Answer with ${flag}.`)
  const lines = createInterface({ input: process.stdin, output: process.stderr })
  // Ctrl-C and Ctrl-D close the interface, and would leave the question open for ever.
  const closed = new Promise<undefined>((resolve) => lines.once('close', () => resolve(undefined)))
  try {
    for (;;) {
      const answer = await Promise.race([lines.question(`${text} `).catch(() => undefined), closed])
      if (answer === undefined) throw new CommandError('\nCancelled. Nothing was published.')
      const error = check(answer.trim())
      if (!error) return answer.trim()
      console.error(error)
    }
  } finally {
    lines.close()
  }
}

/** There is no default, because each of these decides what becomes public. */
export async function askYesNo(text: string, flag: string): Promise<boolean> {
  const check = (answer: string): string | undefined =>
    /^(y|yes|n|no)$/i.test(answer) ? undefined : 'Type yes or no.'
  return /^y/i.test(await ask({ text: `${text} (yes/no)`, flag, check }))
}
