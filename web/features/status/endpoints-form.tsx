import { useMutation, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { OwnEndpoints } from '#core/site/endpoints.ts'
import { checkEndpoints } from '#core/status/check-services.ts'
import { forgetOutages } from '#core/storage/gateway/outages.ts'
import { listLocalGateways, noEndpoints, saveOwnEndpoints } from '#web/adapters/own-endpoints.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { useSite } from '#web/hooks/use-site.ts'

function toFields({ rpcUrl = '', gateways }: OwnEndpoints): { rpc: string; gateways: string } {
  return { rpc: rpcUrl, gateways: gateways.join('\n') }
}

export function EndpointsForm(): ReactNode {
  const { network, own, publicGateways } = useSite()
  const queries = useQueryClient()
  const [fields, setFields] = useState(() => toFields(own))
  const [allowedOrigins] = useState(() => [...publicGateways, ...listLocalGateways(own)])
  const [outcome, setOutcome] = useState('')
  const check = useMutation({ mutationFn: () => checkEndpoints(network, fields) })
  const needsReload = listLocalGateways(own).some((origin) => !allowedOrigins.includes(origin))

  function apply(next: OwnEndpoints, message: string): void {
    if (JSON.stringify(next) !== JSON.stringify(own)) {
      // Forget what was read through the old endpoints.
      queries.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'config' })
      forgetOutages()
      saveOwnEndpoints(network.id, next)
    }
    setFields(toFields(next))
    setOutcome(message)
  }

  function save(): void {
    setOutcome('')
    // Given here and not to the hook, so that a reset in the meantime wins.
    check.mutate(undefined, { onSuccess: ({ own }) => own && apply(own, 'Saved in this browser.') })
  }

  function reset(): void {
    check.reset()
    apply(noEndpoints, 'This browser uses the site’s connections again.')
  }

  return (
    <form
      noValidate
      className="sheet space-y-5 p-5 sm:p-6"
      onSubmit={(event) => {
        event.preventDefault()
        if (!check.isPending) save()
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
        problem={check.data?.problems?.rpc}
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
        problem={check.data?.problems?.gateways}
      />
      <div>
        <div className="flex flex-wrap items-center gap-2">
          <Button type="submit" tone="primary" disabled={check.isPending}>
            {check.isPending && <Spinner />}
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
