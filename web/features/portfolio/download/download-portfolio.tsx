import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '#web/components/ui/dialog-button.tsx'
import type { Portfolio } from './edition.ts'

export function DownloadPortfolio(portfolio: Portfolio): ReactNode {
  return (
    <DialogButton
      icon={Download}
      subject={portfolio}
      load={async () => (await import('./download-dialog.tsx')).DownloadDialog}
    >
      Download portfolio
    </DialogButton>
  )
}
