import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react(), tailwindcss()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    rolldownOptions: {
      input: { index: 'index.html', 'lineage-frame': 'web/components/lineage/frame/index.html' },
      // @w3ui/react re-exports Storacha's old client, which nothing here calls and which does not declare itself pure.
      treeshake: { moduleSideEffects: [{ test: /node_modules[\\/]@w3ui[\\/]/, sideEffects: false }] },
    },
    // The Content-Security-Policy takes no font, style or script from a data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
  },
})
