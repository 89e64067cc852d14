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
