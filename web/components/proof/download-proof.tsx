import { FileBadge } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '#web/components/ui/dialog-button.tsx'
import type { ProofOrder } from './proof-dialog.tsx'

export function DownloadProof(subject: ProofOrder): ReactNode {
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
