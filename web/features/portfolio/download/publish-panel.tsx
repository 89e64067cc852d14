import { type ReactNode, useEffect, useState } from 'react'
import { type Address, isAddressEqual } from 'viem'
import { useConfig } from 'wagmi'
import { watchConnection } from 'wagmi/actions'
import { toStorageContext } from '#core/account/sign-in.ts'
import { shorten } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import { type StorageStep, storeFiles } from '#core/storage/store-files.ts'
import { checkSigner } from '#core/transactions/signer.ts'
import { toIpfsUri } from '#core/work/metadata/write-metadata.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { Checklist, type ChecklistRow } from '#web/components/signing/checklist.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { CopyButton } from '#web/components/ui/copy-button.tsx'
import { ExternalLink } from '#web/components/ui/external-link.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { AccountStatus, NetworkStatus } from '#web/components/wallet/wallet-status.tsx'
import { useRun } from '#web/hooks/use-run.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { useWallet } from '#web/hooks/use-wallet.ts'

type PublishStep = 'wallet' | 'network' | StorageStep
type Props = { file: File; owner: Address }

const notOwner = (owner: Address): Problem => ({
  code: 'not-portfolio-owner',
  what: 'This portfolio belongs to another wallet.',
  why: 'Only its owner can publish it from here.',
  how: `If it is yours, switch your wallet to the account ${shorten(owner)}.`,
})

const localOnly: Problem = {
  code: 'local-store-only',
  what: 'This site keeps files only on the computer that it runs on.',
  why: 'The link will work there while Colophon is running, and nowhere else.',
  how: 'To share the portfolio, send the file itself.',
}

function Published({ uri }: { uri: string }): ReactNode {
  const [url] = locate(useSite().publicGateways, uri)
  return (
    <div className="space-y-3">
      <p role="status" className="font-semibold">
        The portfolio is published.
      </p>
      {url && (
        <div className="flex flex-wrap items-center justify-between gap-2">
          <ExternalLink href={url}>Open the published portfolio</ExternalLink>
          <CopyButton text={url} label="Copy link" />
        </div>
      )}
      <div className="flex items-center gap-2 rounded-lg bg-wash py-2 pr-1.5 pl-3.5">
        <code className="flex-1 text-xs break-all">{uri}</code>
        <CopyButton iconOnly text={uri} label="Copy the IPFS address" />
      </div>
      <p className="text-faint">
        Keep this address too. It names the file itself, wherever it is stored, for as long as anyone stores
        it.
      </p>
    </div>
  )
}

function Publish({ file, owner }: Props): ReactNode {
  const site = useSite()
  const wagmi = useConfig()
  const wallet = useWallet()
  const { state, start, cancel, clear } = useRun<PublishStep>('wallet')
  const [uri, setUri] = useState<string>()
  const isBusy = state.status === 'running'

  useEffect(() => watchConnection(wagmi, { onChange: clear }), [wagmi, clear])

  function publish(): Promise<void> {
    return start(async (run) => {
      const refuse = (account: Address): Problem | undefined =>
        isAddressEqual(account, owner) ? undefined : notOwner(owner)
      const signer = await checkSigner(run, { site, wallet, refuse })
      const pack = await run.step('grant', () => uploader.packFile(file, { signal: run.signal }))
      const [stored] = await storeFiles(toStorageContext(signer, uploader), [{ blob: file, pack }], run)
      setUri(stored && toIpfsUri(stored))
    })
  }

  if (uri) return <Published uri={uri} />
  const rows: ChecklistRow<PublishStep>[] = [
    { step: 'wallet', label: 'The owner’s wallet', detail: <AccountStatus locked={isBusy} /> },
    { step: 'network', label: 'Network', detail: <NetworkStatus /> },
    { step: 'grant', label: 'Permission to store the file' },
    { step: 'upload', label: 'Upload' },
    { step: 'read-back', label: 'Stored file read back intact' },
  ]
  return (
    <div className="space-y-3">
      <Checklist rows={rows} state={state} />
      <p className="text-faint">It is free. Your wallet may ask you to sign in, and sends no transaction.</p>
      <Button tone={isBusy ? 'plain' : 'primary'} className="w-full" onClick={isBusy ? cancel : publish}>
        {isBusy ? 'Cancel' : 'Publish'}
      </Button>
    </div>
  )
}

export function PublishPanel(props: Props): ReactNode {
  return (
    <WalletProvider>
      {useSite().storage.local && <ProblemNote problem={localOnly} tone="notice" />}
      <Publish {...props} />
    </WalletProvider>
  )
}
