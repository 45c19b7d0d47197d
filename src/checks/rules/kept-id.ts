import type { Mention } from '../../model/message.ts'
import { quote } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

const SIGNS: Record<Mention['kind'], (text: string) => string> = {
  literal: () => 'it stands here as a string',
  text: () => 'its default message stands here',
  computed: (pattern) => `an id like ${quote(pattern)} is computed here`,
  generated: (id) => `another of FormatJS's tools generates it for the message ${quote(id)} here`,
  flattened: (id) => `a build that flattens differently generates it for the message ${quote(id)} here`,
}

const FIXES: Partial<Record<Mention['kind'], string>> = {
  generated: 'If the app asks for it, give the message this id. If not, run update with --prune all.',
  flattened:
    'Set flatten as the build has it: @formatjs/unplugin flattens by default, and @swc/plugin-formatjs never does. If it is so, run update with --prune all.',
}

export const keptId: CatalogRule = function* ({ merged }) {
  for (const [id, reason] of merged.kept) {
    if (typeof reason === 'string') continue
    yield {
      id,
      place: reason,
      subject: '',
      message: `No descriptor declares this id, but ${SIGNS[reason.kind](reason.text)}, so its translations are kept.`,
      fix:
        FIXES[reason.kind] ??
        'If it is in use, declare it with defineMessages or list it under keep. If not, run update with --prune all.',
    }
  }
}
