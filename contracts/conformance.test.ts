import { describe } from 'vitest'
import { collections } from './test/conformance/collections.ts'
import { ownership } from './test/conformance/ownership.ts'
import { registration } from './test/conformance/registration.ts'
import { openTarget } from './test/target.ts'

// The parts run from one file, one after another, because they share an account and its nonce.

const creator = await openTarget()

describe('collections', () => collections(creator))
describe('registration', () => registration(creator))
describe("an owner's rights", () => ownership(creator))
