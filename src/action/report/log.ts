import { info } from '@actions/core'
import { plainText } from '../../report/escape.ts'

export interface Notice {
  /** A hint is worth a line in the summary, but no annotation. */
  level: 'hint' | 'notice' | 'warning'
  text: string
}

/** Takes any text: none of it reaches the runner as a command. */
export interface Log {
  info(text: string): void
  /** These three are kept for the report. */
  hint(text: string): void
  notice(text: string): void
  warning(text: string): void
  notices(): Notice[]
}

export function createLog(): Log {
  // By text, since a recomputed run says the same things again.
  const notices = new Map<string, Notice>()
  return {
    info: (text) => info(plainText(text)),
    hint: (text) => notices.set(text, { level: 'hint', text }),
    notice: (text) => notices.set(text, { level: 'notice', text }),
    warning: (text) => notices.set(text, { level: 'warning', text }),
    notices: () => [...notices.values()],
  }
}
