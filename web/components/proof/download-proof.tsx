import { FileBadge } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '#web/components/ui/dialog-button.tsx'
import type { ProofRequest } from './proof-dialog.tsx'

export function DownloadProof(subject: ProofRequest): ReactNode {
  return (
    <DialogButton
      icon={FileBadge}
      subject={subject}
      load={async () => (await import('./proof-dialog.tsx')).ProofDialog}
    >
      Download proof
    </DialogButton>
  )
}
