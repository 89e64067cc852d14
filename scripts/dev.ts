import { once } from 'node:events'
import { mkdir } from 'node:fs/promises'
import { createServer as createHttpServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { createServer as createViteServer } from 'vite'
import { exitAfter } from '#cli/base/exit-after.ts'
import { bundle } from '#cli/build/bundle.ts'
import type { Listener } from '#cli/process/listen.ts'
import { root } from '#cli/process/root.js'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { runSandbox } from '#cli/sandbox/run-sandbox.ts'
import { checkSite } from '#cli/sandbox/site/check-site.ts'
import { type SiteOptions, startWorker } from '#cli/sandbox/site/start-worker.ts'

/** Vite serves the app with hot reload, and passes /api to the worker, which is rebuilt when it changes. */
async function startDevSite({ port, dataDir, env, signal }: SiteOptions): Promise<Listener> {
  const buildDir = join(dataDir, 'build')
  await mkdir(join(buildDir, 'app'), { recursive: true })
  await bundle('worker', buildDir, signal)
  const worker = await startWorker({ port: 0, dataDir, env, buildDir })

  // The server is ours, because Vite's own would exit on SIGTERM before the chain is saved.
  const server = createHttpServer()
  const vite = await createViteServer({
    root,
    clearScreen: false,
    server: {
      middlewareMode: { server },
      hmr: { server },
      // The Host header stays the page's, so that the worker checks origins and sign-ins against it.
      proxy: { '/api': { target: worker.url, changeOrigin: false } },
      watch: { ignored: [join(dataDir, '**')] },
      // The data folder holds keys, and by default it is inside the folder that Vite serves.
      fs: { allow: ['index.html', 'core', 'web', 'node_modules'].map((path) => join(root, path)) },
    },
  })

  let reloading = Promise.resolve()
  vite.watcher.on('all', (_event, path) => {
    if (!path.startsWith(join(root, 'worker/'))) return
    reloading = reloading
      .then(() => bundle('worker', buildDir, signal))
      .then(worker.reload)
      .then(() => console.log('Reloaded the worker.'))
      .catch((error: Error) => console.error(error.message))
  })

  await once(server.on('request', vite.middlewares).listen(port, '127.0.0.1'), 'listening')
  return checkSite({
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      server.close().closeAllConnections()
      await vite.close()
      await reloading
      await worker.close()
    },
  })
}

await exitAfter(withStopSignal((signal) => runSandbox(signal, startDevSite)))
