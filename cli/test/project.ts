import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cp, mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished } from 'vitest'
import { root } from '../process/root.js'

const files = ['package.json', 'package-lock.json', 'vite.config.ts', 'wrangler.json', 'exec.cmd']
const folders = ['cli', 'contracts', 'scripts', 'worker', 'core']

/** A copy of the project whose app is one page, so that tests can change it and build it in a moment. */
export async function copyProject() {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-project-'))
  afterAll(() => rm(folder, { recursive: true }))
  for (const path of [...files, ...folders])
    await cp(join(root, path), join(folder, path), { recursive: true })
  await symlink(join(root, 'node_modules'), join(folder, 'node_modules'))

  const frame = join(folder, 'web/components/lineage/frame')
  await mkdir(frame, { recursive: true })
  await writeFile(join(frame, 'index.html'), '<!doctype html>')

  const writePage = (title) => writeFile(join(folder, 'index.html'), `<!doctype html><title>${title}</title>`)
  await writePage('Colophon')
  return { folder, writePage, launch: (command, env) => launch(folder, command, env) }
}

/** Runs a command in a process group of its own, as a terminal does. */
export function launch(cwd, command, env) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('COLOPHON_'))
  const [program, ...args] = Array.isArray(command) ? command : command.split(' ')
  const child = spawn(program, args, {
    cwd,
    detached: true,
    env: { ...Object.fromEntries(inherited), PORT: '0', ...env },
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  const ended = once(child, 'close').then(([code]) => ({ code, output }))
  const running = () => child.exitCode === null && child.signalCode === null
  onTestFinished(async () => {
    if (running()) process.kill(-child.pid, 'SIGTERM')
    await ended
  })

  async function waitFor(pattern) {
    await expect.poll(() => pattern.test(output) || !running(), { timeout: 150_000 }).toBe(true)
    expect(output).toMatch(pattern)
    return pattern.exec(output)
  }

  return {
    ended,
    waitFor,
    ready: async () => (await waitFor(/^Colophon is ready at (\S+)\n/m))[1],
    /** Signals the process or its whole group, and checks that nothing that it had started outlives it. */
    async stop(signal, target = 'process') {
      const family = descendants(child.pid)
      expect(family.length).toBeGreaterThan(0)
      process.kill(target === 'group' ? -child.pid : child.pid, signal)
      const result = await ended
      const survivors = () => listProcesses().filter(({ pid }) => family.includes(pid))
      await expect.poll(survivors, { timeout: 5000 }).toEqual([])
      return result
    },
  }
}

function listProcesses() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,comm='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , name]) => ({ pid: Number(pid), parent: Number(parent), name }))
}

function descendants(ancestor, processes = listProcesses()) {
  return processes
    .filter(({ parent }) => parent === ancestor)
    .flatMap(({ pid }) => [pid, ...descendants(pid, processes)])
}
