import { join } from 'node:path'
import { buildPackage } from '../../scripts/package/build-package.ts'
import { root } from '../process/root.js'

await buildPackage()

/** The command as the package holds it, which starts in a third of the time of its source. */
export const bundledCommand = join(root, 'dist/cli/main.js')
