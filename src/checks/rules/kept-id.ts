import { formatWhere } from '../../model/errors.ts'
import type { Mention } from '../../model/message.ts'
import { quote } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

/** Why an id is kept, said of one id and of several. */
function causeOf({ kind, text }: Mention): [one: string, several: string] {
  const ofBoth = (cause: string): [string, string] => [cause, cause]
  switch (kind) {
    case 'literal':
      return ['it stands here as a string', 'they stand in this file as strings']
    case 'text':
      return ['its default message stands here', 'their default messages stand in this file']
    case 'computed':
      return ofBoth(`an id like ${quote(text)} is computed here`)
    case 'unscanned':
      return ['it stands in this file, which is not scanned', 'they stand in this file, which is not scanned']
    case 'elsewhere':
      return ['it stands here and can reach the app as data', 'they stand in this file and can reach the app as data']
    case 'generated':
      return [
        `another of FormatJS's tools generates it for the message ${quote(text)} here`,
        "another of FormatJS's tools generates them for messages in this file",
      ]
    case 'flattened':
      return [
        `a build that flattens differently generates it for the message ${quote(text)} here`,
        'a build that flattens differently generates them for messages in this file',
      ]
    case 'unsearched':
      return ofBoth('the files that could name an id are too many to search')
  }
}

const FIXES: Partial<Record<Mention['kind'], string>> = {
  generated: 'If the app asks for it, give the message this id. If not, run update with --prune all.',
  flattened:
    'Set flatten as the build has it: @formatjs/unplugin flattens by default, and @swc/plugin-formatjs never does. If it is so, run update with --prune all.',
}

function fixFor({ kind, unboundedAt }: Mention): string {
  const declare =
    'Declare what is in use with defineMessages, or list it under keep. Run update with --prune all to remove the rest.'
  if (!unboundedAt) return FIXES[kind] ?? declare
  return `${declare} Since ${formatWhere(unboundedAt)} takes an id that only the running app knows, messages-from: catalog may suit this project better.`
}

export const keptId: CatalogRule = function* ({ merged }) {
  for (const [id, reason] of merged.kept) {
    if (typeof reason === 'string') continue
    yield {
      id,
      place: reason,
      subject: '',
      message: `No descriptor declares this id, but ${causeOf(reason)[0]}, so its translations are kept.`,
      fix: fixFor(reason),
    }
  }
}
