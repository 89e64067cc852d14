import { describe } from 'vitest'
import { collections } from './test/conformance/collections.ts'
import { derivativeCases } from './test/conformance/derivative-cases.ts'
import { licenses } from './test/conformance/licenses.ts'
import { ownership } from './test/conformance/ownership.ts'
import { registration } from './test/conformance/registration.ts'
import { remixing } from './test/conformance/remixing.ts'
import { royalties } from './test/conformance/royalties.ts'
import { splits } from './test/conformance/splits.ts'
import { openTarget } from './test/target.ts'

// The parts run from one file, one after another, because they share an account and its nonce.

const creator = await openTarget()

describe('collections', () => collections(creator))
describe('registration', () => registration(creator))
describe("an owner's rights", () => ownership(creator))
describe('derivative cases', () => derivativeCases(creator))
describe('remixing', () => remixing(creator))
describe('license tokens', () => licenses(creator))
describe('royalties', () => royalties(creator))
describe('co-creators and claims', () => splits(creator))
