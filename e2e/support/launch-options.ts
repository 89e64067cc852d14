import { findBrowser } from '../../scripts/find-browser.ts'

const disabledFeatures = [
  // Chromium would render its address bar's pages anew for every test, which is a third of a short test's time.
  ...[
    'WebUIOmniboxPopup',
    'WebUIOmniboxAimPopup',
    'WebUIOmniboxFullPopup',
    'InitialWebUI',
    'WebUIReloadButton',
    'PreloadTopChromeWebUI',
  ],
  // It would start a renderer for every test that none of them uses.
  'SpareRendererForSitePerProcess',
  // Each navigation would get a new frame, and the page would be set up for the test again.
  'RenderDocument',
  // This flag replaces Playwright's own, so those of its features that matter here are named again.
  ...[
    'AvoidUnnecessaryBeforeUnloadCheckSync',
    'AvoidCorsURLLoaderRestartOnRedirect',
    'DestroyProfileOnBrowserClose',
    'HttpsUpgrades',
    'PaintHolding',
  ],
  ...[
    'AimEnabled',
    'LensOverlay',
    'MediaRouter',
    'NetworkTimeServiceQuerying',
    'OptimizationHints',
    'PreconnectToSearch',
  ],
]

export const launchOptions = {
  executablePath: findBrowser(),
  args: [
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    `--disable-features=${disabledFeatures}`,
  ],
}

/** For the journeys, whose pages live a few seconds. The benchmarks leave the browser as its users have it. */
export const journeyArgs = [
  // Optimizing a script, and collecting its garbage on other threads, cost more than they save in that time.
  '--js-flags=--no-opt --no-maglev --no-flush-bytecode --single-threaded-gc --min-semi-space-size=16',
  // Two processes fewer to start and to pass messages between.
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2',
  '--disable-gpu',
  '--disable-software-rasterizer',
]
