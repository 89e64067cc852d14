import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ExportRequest } from '#core/portfolio/export.ts'
import { DialogButton } from '#web/components/ui/dialog-button.tsx'

export function DownloadPortfolio(portfolio: ExportRequest): ReactNode {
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
