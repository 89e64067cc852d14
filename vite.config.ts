import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react(), tailwindcss()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    rolldownOptions: { input: { index: 'index.html', 'lineage-frame': 'web/flow/lineage/frame/index.html' } },
    // The Content-Security-Policy takes no font, style or script from a data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
  },
})
