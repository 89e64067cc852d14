/** Whether a file may share its upload with others. If one of them changes, all are sent and charged again. */
export function isSmall({ size }: { size: number }): boolean {
  return size <= 512 * 1024
}

/** How much of a file one shard carries. It limits both memory and the work that a retry repeats. */
export const shardBytes = 16 * 2 ** 20
