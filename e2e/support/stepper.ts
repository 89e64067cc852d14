import { randomBytes } from 'node:crypto'
import { expect } from '@playwright/test'
import { seedDraft } from './seed-draft.ts'

export const files = {
  image: 'e2e/files/harbour.jpg',
  audio: 'e2e/files/bells.wav',
  video: 'e2e/files/sunset.webm',
  pdf: 'e2e/files/essay.pdf',
}

/** Bytes that storage has never seen. */
export const freshFile = (size = 4096) => ({ name: 'master.bin', mimeType: '', buffer: randomBytes(size) })

/** The registration pages, by the names that a person sees. */
export class Stepper {
  constructor(page) {
    this.page = page
  }

  button = (name) => this.page.getByRole('button', { name, exact: true })
  field = (name) => this.page.getByRole('textbox', { name, exact: true })
  heading = (name) => this.page.getByRole('heading', { level: 1, name })
  problem = (code) => this.page.locator(`[data-problem="${code}"]`)
  row = (step) => this.page.locator(`[data-step="${step}"]`)
  choice = (question, yes) =>
    this.page.getByRole('radiogroup', { name: question }).getByRole('radio', { name: yes ? 'Yes' : 'No' })

  pick = (file) => this.page.locator('input[type=file]').setInputFiles(file)
  next = () => this.button('Continue').click()

  async toDescribe(file = freshFile(), isUnpublished = false) {
    await this.page.goto('/register')
    await this.pick(file)
    if (isUnpublished) await this.page.getByLabel('Register without publishing').check()
    await this.next()
  }

  async toLicense({
    file,
    title = 'Harbour at dusk',
    description = '',
    creator = '',
    tags = '',
    isUnpublished,
  } = {}) {
    await this.toDescribe(file, isUnpublished)
    await this.field('Title').fill(title)
    await this.field('Description').fill(description)
    await this.field('Creator name').fill(creator)
    await this.field('Tags').fill(tags)
    await this.next()
  }

  async answer({ commercial = false, derivatives = true, royalty, fee } = {}) {
    await this.choice('Allow commercial use?', commercial).check()
    await this.choice('Allow derivatives?', derivatives).check()
    if (royalty) await this.field('Royalty percentage').fill(royalty)
    if (fee) await this.field('License fee').fill(fee)
  }

  /** Fills in each step, as a person does. */
  async toReview(work = {}) {
    await this.toLicense(work)
    await this.answer(work)
    await this.next()
    await expect(this.heading('Review and sign')).toBeVisible()
  }

  /** Opens Review on a stored draft, for a test that is not about the steps before it. */
  async openReview(work = {}) {
    await this.page.goto(await seedDraft(this.page, { file: freshFile(), ...work }))
    await expect(this.heading('Review and sign')).toBeVisible()
  }

  async connect() {
    await this.button('Connect wallet').click()
    await expect(this.button('Disconnect')).toBeVisible()
  }

  /** Review, connected. */
  async prepare(work) {
    await this.openReview(work)
    await this.connect()
  }

  /** Waits for the asset page and gives its IP id. */
  async landed() {
    await expect(this.page).toHaveURL(/\/asset\/\d+\/0x\w{40}$/, { timeout: 45_000 })
    return this.page.url().slice(-42)
  }

  async register() {
    await this.button('Register').click()
    return this.landed()
  }

  /** The run stopped at `step`, with every row above it passed and none below it begun. */
  async expectStop(step, code) {
    await expect(this.row(step).locator(`[data-problem="${code}"]`)).toBeVisible()
    const statuses = await this.page
      .locator('[data-step]')
      .evaluateAll((rows) => rows.map((row) => row.dataset.status))
    expect(statuses.join(' ')).toMatch(/^(done )*(failed|declined|cancelled)( idle)*$/)
  }
}
