import { plural } from '#core/base/format.ts'
import type { Result } from '#core/base/problem.ts'
import type { Store } from '#core/base/store.ts'
import type { Batch } from '#core/batch/batch.ts'
import type { BatchFiles } from '#core/batch/batch-files.ts'
import type { BatchEntry } from '#core/batch/entries.ts'
import { readBatchTable } from '#core/batch/load-catalog.ts'
import { listOpenQuestions, privacyQuestions } from '#core/batch/privacy-questions.ts'
import { parseFee } from '#core/license/parse-fee.ts'
import { parseRoyalty } from '#core/license/parse-royalty.ts'
import { noAnswers } from '#core/license/wizard.ts'
import { checkLicense } from '#core/manifest/check-license.ts'
import type { Table } from '#core/manifest/manifest.ts'
import { CommandError } from '../base/command-error.ts'
import { printable } from '../base/printable.ts'
import { ask, askYesNo, formatProblem, hasTerminal } from './ask.ts'
import type { Flags } from './flags.ts'

type Context = { store: Store<Batch>; flags: Flags; getEntries(): BatchEntry[] }

const toBoolean = (answer: 'yes' | 'no' | undefined): boolean | undefined => answer && answer === 'yes'

/** Reads the manifest, asking about each thing that it leaves open. One answer can raise another question. */
export async function readManifest(
  store: Store<Batch>,
  files: BatchFiles,
  flags: Flags,
): Promise<Table | null> {
  const given = new Map(flags.answer?.map((text) => text.split(/=(.*)/s, 2) as [string, string]))
  for (;;) {
    const { manifest } = store.read()
    const table = await readBatchTable(store.read(), files.read)
    const question = table?.questions.find(({ id }) => manifest?.choices[id] === undefined)
    if (!manifest || !question) return table

    const { id, problem, options } = question
    const choices = options.map(({ value, label }) => `  ${printable(value)}: ${printable(label)}`)
    const text = [formatProblem(problem), ...choices, 'Which is it?'].join('\n')
    const check = (answer: string): string | undefined =>
      options.some(({ value }) => value === answer) ? undefined : `Answer with one of:\n${choices.join('\n')}`
    const answer = given.get(id) ?? (await ask({ text, flag: `--answer ${printable(id)}=<answer>`, check }))
    if (check(answer)) throw new CommandError(`--answer ${printable(id)}: ${check(answer)}`)
    await store.save({ manifest: { ...manifest, choices: { ...manifest.choices, [id]: answer } } })
  }
}

const checkWith =
  (parse: (text: string) => Result<unknown>) =>
  (answer: string): string | undefined => {
    const { problem } = parse(answer)
    return problem && formatProblem(problem)
  }

/** Asks the license questions that neither the flags nor every row of the manifest answer. */
export async function askLicense({ store, flags, getEntries }: Context): Promise<void> {
  const rows = getEntries().map(({ row }) => row)

  async function decide(question: 'commercial' | 'derivatives', text: string): Promise<boolean> {
    // If every row has its own answer, a Yes here only lets --royalty and --fee apply to them.
    if (flags[question] || rows.every((row) => row[question].trim())) return flags[question] !== 'no'
    return askYesNo(text, `--${question} yes or --${question} no`)
  }

  const commercial = await decide('commercial', 'Allow commercial use?')
  const derivatives = await decide('derivatives', 'Allow derivatives?')
  const answers = { commercial, derivatives, royalty: flags.royalty ?? '', fee: flags.fee ?? '' }
  const cells = { ...answers, commercial: `${commercial}`, derivatives: `${derivatives}` }
  const { problems } = checkLicense(cells, { ...noAnswers, commercial, derivatives })
  for (const [name, problem] of Object.entries(problems))
    if (problem) throw new CommandError(`--${name}: ${problem.what} ${problem.why}`)
  await store.save({ answers })

  if (getEntries().some(({ plan }) => plan && !plan.license)) {
    const text = 'Royalty percentage (your share of what each remix earns, from 0 to 100):'
    answers.royalty = await ask({ text, flag: '--royalty <percent>', check: checkWith(parseRoyalty) })
  }
  // The fee is optional, so it is offered only to someone who is being asked anyway.
  if (
    commercial &&
    !flags.commercial &&
    flags.fee === undefined &&
    rows.some((row) => !row.commercial.trim())
  ) {
    const text = 'License fee in WIP (blank means free):'
    answers.fee = await ask({ text, flag: '--fee <wip>', check: checkWith(parseFee) })
  }
  await store.save({ answers })
}

const privacyFlags = { removesLocations: '--remove-location', keepsAiNotes: '--ai-note' }

/** Warns of the private data in the files, and asks what to do with it. */
export async function askPrivacy({ store, flags, getEntries }: Context): Promise<void> {
  const answers = { removesLocations: toBoolean(flags.removeLocation), keepsAiNotes: toBoolean(flags.aiNote) }
  const entries = getEntries()
  for (const name of listOpenQuestions(store.read(), entries)) {
    const { applies, question, hint } = privacyQuestions[name]
    const affected = entries.filter((entry) => entry.state === 'ready' && applies(entry))
    const flag = `${privacyFlags[name]} yes or ${privacyFlags[name]} no`
    console.error(
      `Warning: ${name === 'removesLocations' ? 'GPS position. ' : ''}${hint(plural(affected.length, 'work'))}`,
    )
    for (const { row } of affected) console.error(`  ${printable(row.file)}`)
    if (answers[name] !== undefined) continue
    if (flags.dryRun && !hasTerminal()) console.error(`${question} A real run will need ${flag}.`)
    else answers[name] = await askYesNo(question, flag)
  }
  await store.save(answers)
}
