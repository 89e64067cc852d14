import { execFileSync } from 'node:child_process'

/** The bundled command starts in half the time of its source, and a run starts it many times. */
export default function buildPackage() {
  execFileSync(process.execPath, ['scripts/launch.js', 'scripts/package.ts'], { stdio: 'inherit' })
}
