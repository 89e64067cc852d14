import { defineConfig } from '@playwright/test'
import { journeyArgs, launchOptions } from './e2e/support/launch-options.ts'

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/build-package.ts',
  // Each worker runs a site and a chain of its own.
  // An outside chain is shared, so its journeys run in turn.
  workers: process.env.COLOPHON_RPC_URL ? 1 : 2,
  fullyParallel: true,
  forbidOnly: true,
  timeout: 240_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    // A spinner that turns has the browser paint sixty frames a second, with no GPU.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: { ...launchOptions, args: [...launchOptions.args, ...journeyArgs] },
  },
})
