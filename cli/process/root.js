import { fileURLToPath } from 'node:url'

// This folder is plain JavaScript with no dependencies, because scripts/ uses it before anything is installed.

/** The folder that holds package.json. */
export const root = fileURLToPath(new URL('../..', import.meta.url))
