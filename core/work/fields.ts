import type { AiNote } from '#core/file-metadata/ai-note.ts'
import type { CoCreator } from './co-creators.ts'
import type { Details } from './details.ts'
import type { LinkAndTraits } from './link-and-traits.ts'

/** All that a creator says about a work, validated. It passes through a registration as one object. */
export type WorkFields = Details &
  LinkAndTraits & {
    aiNote?: AiNote
    /** Absent for a work with one creator. */
    coCreators?: CoCreator[]
  }
