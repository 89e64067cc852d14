#!/usr/bin/env node
import { register } from 'tsx/esm/api'

// The tsconfig.json of whatever folder the command runs in has no say over our source.
register({ tsconfig: false })
await import('./main.ts')
