export type WithGrant<Grant> = <T>(action: (grant: Grant) => Promise<T>) => Promise<T>

/** Runs actions with a grant. One that finds it expired runs once more, with a new grant that all of them share. */
export function renewOnExpiry<Grant>(
  first: Grant,
  { renew, isExpired }: { renew(): Promise<Grant>; isExpired(error: unknown): boolean },
): WithGrant<Grant> {
  let current: Promise<Grant> = Promise.resolve(first)
  return async (action) => {
    const used = current
    try {
      return await action(await used)
    } catch (error) {
      if (!isExpired(error)) throw error
      if (current === used) current = renew()
      return action(await current)
    }
  }
}
