import type { Mention } from '../../model/message.ts'
import { quote } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

const SIGNS: Record<Mention['kind'], (text: string) => string> = {
  literal: () => 'it stands here as a string',
  text: () => 'its default message stands here',
  computed: (pattern) => `an id like ${quote(pattern)} is computed here`,
}

export const keptId: CatalogRule = function* ({ merged }) {
  for (const [id, reason] of merged.kept) {
    if (typeof reason === 'string') continue
    yield {
      id,
      place: reason,
      subject: '',
      message: `No descriptor declares this id, but ${SIGNS[reason.kind](reason.text)}, so its translations are kept.`,
      fix: 'If it is in use, declare it with defineMessages or list it under keep. If not, run update with --prune all.',
    }
  }
}
