import { randomBytes } from 'node:crypto'
import { readFile } from 'node:fs/promises'

/** A JPEG of this size that storage has never seen. A decoder ignores what follows the picture. */
export async function makePhoto(size) {
  const picture = await readFile('e2e/files/harbour.jpg')
  return Buffer.concat([picture, randomBytes(size - picture.length)])
}
