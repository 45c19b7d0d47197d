const AT_ONCE = 4

/** Works through the items in order, a few at a time. It rejects as soon as one of them does. */
export async function fewAtATime<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const queue = items.values()
  async function workThroughQueue(): Promise<void> {
    for (const item of queue) await work(item)
  }
  await Promise.all(Array.from({ length: AT_ONCE }, workThroughQueue))
}
