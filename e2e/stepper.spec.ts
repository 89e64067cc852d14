import { mkdir, truncate, writeFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { expect } from '@playwright/test'
import { test } from './support/fixtures.ts'
import { files } from './support/stepper.ts'

/** A real drag from the operating system, which is the only way to drop a folder. */
async function drop(page, paths) {
  await expect(page.locator('input[type=file]')).toBeAttached()
  const session = await page.context().newCDPSession(page)
  const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 40, y: 300, data })
}

test('a file dropped anywhere on the home page starts a registration', async ({ page, stepper }) => {
  await page.goto('/')
  await drop(page, [files.image])
  await expect(stepper.heading('Choose your file')).toBeVisible()
  await expect(page.getByText('JPEG image, 48.8 KiB')).toBeVisible()
  await expect(page.getByRole('img', { name: 'Preview of your work' })).toHaveJSProperty('naturalWidth', 800)
})

test('a pasted file is taken', async ({ page }) => {
  await page.goto('/register')
  await page.locator('input[type=file]').evaluate(() => {
    const clipboardData = new DataTransfer()
    clipboardData.items.add(new File(['Roses are red'], 'poem.png', { type: 'image/png' }))
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  })
  await expect(page.getByText('Text document, 13 bytes')).toBeVisible()
})

test('a bad file is refused in place, and the good one stays', async ({ page, stepper, site }, {
  outputDir,
}) => {
  await mkdir(outputDir, { recursive: true })
  await writeFile(`${outputDir}/empty.png`, '')
  await writeFile(`${outputDir}/huge.wav`, '')
  await truncate(`${outputDir}/huge.wav`, site.limits.fileBytes + 1)

  await page.goto('/register')
  await stepper.next()
  await expect(stepper.problem('file-missing')).toBeVisible()
  await stepper.pick(files.pdf)

  for (const [paths, code] of [
    [[`${outputDir}/empty.png`], 'file-empty'],
    [[`${outputDir}/huge.wav`], 'file-too-large'],
    [['e2e/files'], 'file-is-folder'],
    [[files.image, files.audio], 'several-files'],
  ]) {
    await drop(page, paths)
    await expect(stepper.problem(code)).toBeVisible()
    await expect(page.getByText('essay.pdf')).toBeVisible()
  }

  const chooser = page.waitForEvent('filechooser')
  await stepper.button('Choose a cover').click()
  await (await chooser).setFiles(files.audio)
  await expect(stepper.problem('cover-unreadable')).toBeVisible()
})

test('a blank title is pointed out, and nothing typed is lost', async ({ stepper }) => {
  await stepper.toLicense({ title: '   ', description: 'Kept' })
  await expect(stepper.field('Title')).toBeFocused()
  await expect(stepper.field('Title')).toHaveAccessibleDescription(/The work has no title/)
  await expect(stepper.field('Description')).toHaveValue('Kept')
})

test('the royalty is asked only after yes and yes, and a bad one stops the step', async ({
  stepper,
  page,
}) => {
  await stepper.toLicense()
  await stepper.next()
  await expect(stepper.problem('question-unanswered')).toHaveCount(2)

  for (const [commercial, derivatives] of [
    [false, false],
    [false, true],
    [true, false],
    [true, true],
  ]) {
    await stepper.answer({ commercial, derivatives })
    await expect(stepper.field('Royalty percentage')).toHaveCount(Number(commercial && derivatives))
    await expect(stepper.field('License fee')).toHaveCount(Number(commercial))
  }
  for (const [royalty, what] of [
    ['101', 'over 100%'],
    ['abc', 'not a number'],
  ]) {
    await stepper.field('Royalty percentage').fill(royalty)
    await stepper.next()
    await expect(stepper.problem('royalty-invalid')).toContainText(what)
    await expect(stepper.field('Royalty percentage')).toHaveValue(royalty)
  }

  await stepper.field('Royalty percentage').fill('60 %')
  const summary = page.getByRole('region', { name: 'Your license in plain words' })
  for (const words of [
    'a remix of a remix would owe over 100%',
    'a commercial license for free',
    'The law of California',
  ]) {
    await expect(summary.getByText(words)).toBeVisible()
  }
})

test('Back loses nothing, whether it is ours or the browser’s', async ({ stepper, page }) => {
  const work = {
    file: files.image,
    title: 'T',
    description: 'D',
    creator: 'C',
    tags: 'a, b',
    commercial: true,
    royalty: '2,5',
    fee: '3',
  }
  await stepper.toReview(work)
  await stepper.button('Back').click()
  await expect(stepper.choice('Allow commercial use?', true)).toBeChecked()
  await expect(stepper.field('Royalty percentage')).toHaveValue('2,5')
  await expect(stepper.field('License fee')).toHaveValue('3')
  await stepper.button('Back').click()
  for (const [name, value] of Object.entries({
    Title: 'T',
    Description: 'D',
    'Creator name': 'C',
    Tags: 'a, b',
  })) {
    await expect(stepper.field(name)).toHaveValue(value)
  }
  await stepper.button('Back').click()
  await expect(page.getByText('harbour.jpg')).toBeVisible()
  await stepper.next()
  await page.goBack()
  await expect(page.getByText('harbour.jpg')).toBeVisible()
})

test('a link to a later step starts at the first', async ({ stepper, page }) => {
  await page.goto('/register?step=review')
  await stepper.pick(files.pdf)
  await expect(page.getByText('essay.pdf')).toBeVisible()
  await expect(stepper.heading('Choose your file')).toBeVisible()
})
