import { defineConfig } from 'vite'

/** Bundles the worker as one module, which the sandbox runs and wrangler uploads unchanged. */
export default defineConfig({
  publicDir: false,
  ssr: {
    target: 'webworker',
    noExternal: true,
    resolve: { conditions: ['workerd', 'worker', 'module', 'browser', 'production'] },
  },
  build: {
    ssr: 'worker/index.ts',
    outDir: 'dist/worker',
    license: { fileName: 'licenses.md' },
    rolldownOptions: { output: { codeSplitting: false } },
  },
})
