/** One record that outlives the program, such as a draft in IndexedDB. */
export type Store<T> = {
  read(): T
  /** `read` shows the change at once. Resolves when it is stored. */
  save(change: Partial<T>): Promise<void>
}

export function createMemoryStore<T>(initial: T): Store<T> {
  let value = initial
  return {
    read: () => value,
    async save(change) {
      value = { ...value, ...change }
    },
  }
}
