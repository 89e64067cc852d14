import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { plural } from '#core/base/format.ts'
import { toProblem } from '#core/base/problem.ts'
import { addPasted } from '#core/portfolio/add-pasted.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { useSite } from '#web/hooks/use-site.ts'

export function AddWork({ account, onFound }: { account: Address; onFound: () => void }): ReactNode {
  const site = useSite()
  const [text, setText] = useState('')
  const find = useMutation({ mutationFn: () => addPasted(site, account, text), onSuccess: onFound })

  return (
    <form
      className="sheet mb-6 p-4 sm:p-5"
      onSubmit={(event) => {
        event.preventDefault()
        if (!find.isPending) find.mutate()
      }}
    >
      <TextField
        label="Work or transaction"
        hint="Paste its id or a link to it. This browser will remember it."
        placeholder="0x…"
        value={text}
        onChange={(value) => {
          setText(value)
          find.reset()
        }}
        problem={find.error ? toProblem(find.error) : undefined}
      />
      <div className="mt-3 flex flex-wrap items-center gap-3">
        <Button type="submit" size="small" disabled={find.isPending}>
          {find.isPending && <Spinner />}
          Find it
        </Button>
        <p role="status" className="text-sm text-good">
          {find.data && `Found ${plural(find.data.length, 'work')} in the record.`}
        </p>
      </div>
    </form>
  )
}
