import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react(), tailwindcss()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    // The Content-Security-Policy takes no font, style or script from a data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
  },
})
