import type { ReactNode } from 'react'
import { toTerms } from '#core/license/terms.ts'
import { type Answers, getQuestions, type Question, resolveLicense } from '#core/license/wizard.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { LicenseSummary } from './ui/license-summary.tsx'
import { Mark } from './ui/mark.tsx'
import { type FieldBinding, TextField } from './ui/text-field.tsx'
import { YesNo } from './ui/yes-no.tsx'

type Props = {
  answers: Answers
  onChange: (answers: Answers) => void
  /** Whether to show errors for missing answers. An invalid answer shows its error as it is typed. */
  isSubmitted: boolean
  /** Goes below the questions. */
  children?: ReactNode
}

export function LicenseWizard({ answers, onChange, isSubmitted, children }: Props): ReactNode {
  const { contracts, currency } = useSite().network
  const questions = getQuestions(answers)
  const { value: license, problems } = resolveLicense(answers)

  function bind<Q extends Question>(question: Q): FieldBinding<Answers[Q]> {
    const value = answers[question]
    const isUnfinished = value === undefined || /^\s*[.,]?$/.test(String(value))
    return {
      value,
      onChange: (answer) => onChange({ ...answers, [question]: answer }),
      problem: isSubmitted || !isUnfinished ? problems[question] : undefined,
    }
  }

  return (
    <div className="grid items-start gap-8 md:grid-cols-2 md:gap-12">
      <div className="space-y-7">
        <YesNo
          question="Allow commercial use?"
          hint="May others earn money with it: on a cover, in a film, on a shirt?"
          {...bind('commercial')}
        />
        <YesNo
          question="Allow derivatives?"
          hint="May others remix, adapt or translate it into a new work?"
          {...bind('derivatives')}
        />
        {questions.includes('royalty') && (
          <TextField
            label="Royalty percentage"
            hint="Your share of what each remix earns, from 0 to 100."
            unit="%"
            inputMode="decimal"
            required
            {...bind('royalty')}
          />
        )}
        {questions.includes('fee') && (
          <TextField
            label="License fee"
            optional
            hint={`Paid to you once for each license. One WIP is one ${currency.symbol}. Blank or 0 means free.`}
            unit="WIP"
            inputMode="decimal"
            {...bind('fee')}
          />
        )}
        {children}
      </div>
      <section aria-label="Your license in plain words" className="sheet p-5 sm:p-6">
        {license ? (
          <LicenseSummary terms={toTerms(license, contracts)} contracts={contracts} clausesOpen />
        ) : (
          <div className="py-10 text-center">
            <Mark className="mx-auto size-7 text-edge" />
            <p className="mx-auto mt-4 max-w-60 font-serif text-xl text-faint italic">
              Answer the questions, and your license appears here in plain words.
            </p>
          </div>
        )}
      </section>
    </div>
  )
}
