import { join } from 'node:path'
import type * as source from '#cli/build/provide-build.ts'
import { root } from '#cli/process/root.js'

/** A package's build never changes, so it is served in place. */
export const provideBuild: typeof source.provideBuild = async () => join(root, 'dist')
