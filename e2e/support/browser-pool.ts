/** A page of the site that does not run the app. */
export const blankPath = '/icon.svg'

const events = ['request', 'response', 'requestfailed', 'console', 'weberror', 'download']

/** Calls `listener` with the result of each call of the method. */
function spyOn(target, method, listener) {
  const original = target[method].bind(target)
  target[method] = async (...args) => {
    const result = await original(...args)
    listener(result)
    return result
  }
}

/** A browser context with one tab, which `reset` returns to the state of a first visit. */
class ReusableContext {
  /** Playwright cannot take its clock out of a context again. */
  hasFakeClock = false
  #undo = []

  constructor(context, page, baseURL) {
    Object.assign(this, { context, page, baseURL })
    for (const target of [context, page])
      for (const method of ['addInitScript', 'exposeFunction'])
        spyOn(target, method, (added) => this.#undo.push(() => added.dispose()))
    // A session whose tab has closed is detached already.
    spyOn(context, 'newCDPSession', (session) => this.#undo.push(() => session.detach().catch(() => {})))
    for (const method of ['install', 'setSystemTime'])
      spyOn(context.clock, method, () => Object.assign(this, { hasFakeClock: true }))
  }

  async reset() {
    const { context, page, baseURL } = this
    for (const target of [context, page]) {
      for (const event of events) target.removeAllListeners(event)
      await target.unrouteAll({ behavior: 'ignoreErrors' })
    }
    for (const undo of this.#undo.splice(0)) await undo()
    for (const other of context.pages()) if (other !== page) await other.close()
    await context.setOffline(false)
    await page.goto(blankPath)
    const devtools = await context.newCDPSession(page)
    await Promise.all([
      devtools.send('Storage.clearDataForOrigin', {
        origin: baseURL,
        storageTypes: 'indexeddb,local_storage',
      }),
      devtools.send('Page.resetNavigationHistory'),
      context.clearCookies(),
      context.clearPermissions(),
      page.setViewportSize({ width: 1280, height: 800 }),
      page.emulateMedia({ media: null, colorScheme: 'light' }),
      page.mouse.move(0, 0),
    ])
  }
}

/**
 * Lends browser contexts to one test after another. Only the HTTP cache and compiled scripts carry over, which saves
 * a third of a journey's time. Playwright's own `reuseContext` clears both.
 */
export class BrowserPool {
  #idle = []

  constructor(browser) {
    this.browser = browser
  }

  /** Gives a tab, and a function that takes it back. With `isShared` false it is new, and is closed afterwards. */
  async borrow(baseURL, isShared) {
    const lent = (isShared && this.#idle.pop()) || (await this.#open(baseURL))
    const giveBack = async () => {
      if (!isShared || lent.hasFakeClock || lent.page.isClosed()) return lent.context.close()
      await lent.reset()
      this.#idle.push(lent)
    }
    return { page: lent.page, giveBack }
  }

  async #open(baseURL) {
    const context = await this.browser.newContext({ baseURL })
    return new ReusableContext(context, await context.newPage(), baseURL)
  }
}
