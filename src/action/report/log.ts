import { info } from '@actions/core'
import { plainText } from '../../report/escape.ts'

export interface Notice {
  level: 'notice' | 'warning'
  text: string
}

/** Takes any text: none of it reaches the runner as a command. */
export interface Log {
  info(text: string): void
  /** Kept for the annotations and the summary. */
  notice(text: string): void
  warning(text: string): void
  notices(): Notice[]
}

export function createLog(): Log {
  // By text, since a recomputed run says the same things again.
  const notices = new Map<string, Notice>()
  return {
    info: (text) => info(plainText(text)),
    notice: (text) => notices.set(text, { level: 'notice', text }),
    warning: (text) => notices.set(text, { level: 'warning', text }),
    notices: () => [...notices.values()],
  }
}
