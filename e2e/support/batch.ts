import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Stepper } from './stepper.ts'

/** Writes `files`, by path, into a folder, and gives the folder. */
export async function writeFolder(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), content)
  }
  return folder
}

/** The batch pages, by the names that a person sees. */
export class BatchPages extends Stepper {
  drop = (folder) => this.page.getByLabel('Choose a folder').setInputFiles(folder)
  state = (text) => this.page.locator(`[data-state="${text}"]`)

  /** From the table to Review. */
  async toSigning(answers) {
    await this.next()
    await this.answer(answers)
    await this.next()
    await this.heading('Review and sign').waitFor()
  }
}
