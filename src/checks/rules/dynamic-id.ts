import type { CatalogRule } from '../rule.ts'
import { EXTENDED_FIX } from './unreadable-source.ts'

const EXPLANATIONS = {
  id: [
    'This id is computed',
    'Declare each possible message with defineMessages, or list the ids under keep. If the texts live in the catalog, set messages-from: catalog.',
  ],
  defaultMessage: ['This default message is computed', 'Write it as one string, and pass what varies as values.'],
  descriptor: [
    'The extractor cannot follow this form',
    'Give each descriptor a formatMessage call or a plain <FormattedMessage> of its own.',
  ],
} as const

export const dynamicId: CatalogRule = function* ({ problems }) {
  for (const { kind, file, line, detail, extendedReadsIt } of problems) {
    if (kind === 'unreadable' || kind === 'not-flattened') continue
    const [cause, fix] = EXPLANATIONS[kind]
    yield {
      place: { file, line },
      subject: detail,
      message: `${cause}, so translators never get the message: ${detail}`,
      fix: extendedReadsIt ? EXTENDED_FIX : fix,
    }
  }
}
