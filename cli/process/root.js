import { fileURLToPath } from 'node:url'

// The .js files here use no library, not even for the lock, because scripts/ runs them before npm install.

/** The folder that holds package.json. */
export const root = fileURLToPath(new URL('../..', import.meta.url))
