import { useMutation, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { OwnEndpoints } from '#core/site/endpoints.ts'
import { forgetOutages } from '#core/storage/gateway/outages.ts'
import { listLocalGateways, noEndpoints, saveOwnEndpoints } from '#web/adapters/own-endpoints.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { tryEndpoints } from './try-endpoints.ts'

function toFields({ rpcUrl = '', gateways }: OwnEndpoints): { rpc: string; gateways: string } {
  return { rpc: rpcUrl, gateways: gateways.join('\n') }
}

export function EndpointsForm(): ReactNode {
  const { network, own, publicGateways } = useSite()
  const queries = useQueryClient()
  const [fields, setFields] = useState(() => toFields(own))
  const [admitted] = useState(() => [...publicGateways, ...listLocalGateways(own)])
  const [outcome, setOutcome] = useState('')
  const trial = useMutation({ mutationFn: () => tryEndpoints(network, fields) })
  const needsReload = listLocalGateways(own).some((origin) => !admitted.includes(origin))

  function adopt(next: OwnEndpoints, news: string): void {
    if (JSON.stringify(next) !== JSON.stringify(own)) {
      // What was read through the old connections is not taken on trust through the new.
      queries.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'config' })
      forgetOutages()
      saveOwnEndpoints(network.id, next)
    }
    setFields(toFields(next))
    setOutcome(news)
  }

  function save(): void {
    setOutcome('')
    // Given here and not to the hook, so that a reset in the meantime has the last word.
    trial.mutate(undefined, { onSuccess: ({ own }) => own && adopt(own, 'Saved in this browser.') })
  }

  function reset(): void {
    trial.reset()
    adopt(noEndpoints, 'This browser uses the site’s connections again.')
  }

  return (
    <form
      noValidate
      className="sheet space-y-5 p-5 sm:p-6"
      onSubmit={(event) => {
        event.preventDefault()
        if (!trial.isPending) save()
      }}
    >
      <TextField
        label="RPC address"
        optional
        inputMode="url"
        placeholder="https://"
        hint={`A connection to ${network.name}, used in place of the site’s. Colophon believes what it says, so choose one that you trust.`}
        value={fields.rpc}
        onChange={(rpc) => setFields({ ...fields, rpc })}
        problem={trial.data?.problems?.rpc}
      />
      <TextField
        label="Gateway addresses"
        optional
        rows={2}
        inputMode="url"
        placeholder="https://"
        hint="IPFS gateways, one on a line. They are asked first, and the site’s after them."
        value={fields.gateways}
        onChange={(gateways) => setFields({ ...fields, gateways })}
        problem={trial.data?.problems?.gateways}
      />
      <div>
        <div className="flex flex-wrap items-center gap-2">
          <Button type="submit" tone="primary" disabled={trial.isPending}>
            {trial.isPending && <Spinner />}
            Check and save
          </Button>
          <Button onClick={reset}>Reset to the site’s</Button>
        </div>
        <p role="status" className="text-sm text-good not-empty:mt-3">
          {outcome}
        </p>
        {needsReload && (
          <p className="mt-1 text-sm text-faint">
            Pictures will come from a gateway on this computer once you{' '}
            <a href="/status" className="link">
              reload the page
            </a>
            .
          </p>
        )}
      </div>
    </form>
  )
}
