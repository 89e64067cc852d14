#!/usr/bin/env node
import { existsSync } from 'node:fs'

const source = new URL('main.ts', import.meta.url)
const bundle = new URL('../dist/cli/main.js', import.meta.url)

if (existsSync(source)) {
  const { register } = await import('tsx/esm/api')
  // The tsconfig.json of whatever folder the command runs in has no say over our source.
  register({ tsconfig: false })
  await import(source.href)
} else if (existsSync(bundle)) {
  await import(bundle.href)
} else {
  console.error(
    'Colophon was packed without its build. Install it again, and let npm run its `prepare` script.',
  )
  process.exit(1)
}
