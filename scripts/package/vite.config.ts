import { fileURLToPath } from 'node:url'
import { defineConfig, normalizePath, type Plugin } from 'vite'
import manifest from '../../package.json' with { type: 'json' }

const locate = (path: string): string => normalizePath(fileURLToPath(new URL(path, import.meta.url)))

/** The modules that build from source, and those that take their place and read what the package holds. */
const substitutes = new Map([
  [locate('../../cli/build/provide-build.ts'), locate('provide-build.ts')],
  [locate('../../contracts/compile.ts'), locate('compile.ts')],
])

const prebuilt: Plugin = {
  name: 'prebuilt',
  load(id) {
    const substitute = substitutes.get(id)
    return substitute && `export * from ${JSON.stringify(substitute)}`
  },
}

/**
 * Bundles the command with all that it imports but `dependencies`, which are the packages that hold binaries.
 * A project file that a command reads at run time must be listed under `files` in package.json.
 */
export default defineConfig({
  publicDir: false,
  plugins: [prebuilt],
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  build: {
    ssr: 'cli/main.ts',
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      // Every chunk stays two folders below package.json, where cli/process/root.js expects to be.
      output: { chunkFileNames: '[name]-[hash].js' },
      // A lazy chunk that took shared code from the entry would wait for ever on the entry's top-level await.
      preserveEntrySignatures: 'strict',
    },
  },
})
