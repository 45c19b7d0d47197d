import type { Description } from '../../model/message.ts'

/** A description as a comment holds it: on one line. */
export function asComment(description: Description | undefined): string {
  const text = typeof description === 'object' ? JSON.stringify(description) : (description ?? '')
  return text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim()
}
