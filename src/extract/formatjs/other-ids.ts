import { flattenLikeOlderTools, flattenLikePlugins } from '../../icu/flatten-like-tools.ts'
import type { CodeMessage, Description, OtherId } from '../../model/message.ts'
import { generateId, type ScriptContext, type WrittenMessage } from './run-core.ts'

/** Why today's build plugins give a message without an id another one than the extractor, if they do. */
export function instabilityOf(
  { defaultMessage: text = '', description }: WrittenMessage,
  extractedText: string | undefined,
  { project }: ScriptContext,
): CodeMessage['unstable'] {
  if (typeof description === 'object') return 'object-description'
  return project.flatten && flattenLikePlugins(text) !== extractedText ? 'flatten' : undefined
}

/** The ids that FormatJS's other tools generate for a message. A test holds them to those of the real tools. */
export function otherIdsOf(
  written: WrittenMessage,
  extracted: WrittenMessage & { id: string },
  context: ScriptContext,
): OtherId[] {
  const { defaultMessage: text = '', description } = written
  const others = new Map<string, OtherId>()
  for (const form of [
    { defaultMessage: extracted.defaultMessage ?? '' },
    ...otherTexts(text, context.project.flatten),
  ]) {
    const { defaultMessage } = form
    const ids = [
      generateId({ defaultMessage, description }, context),
      ...otherEndings(description).map((ending) => generateId({ defaultMessage: defaultMessage + ending }, context)),
    ]
    for (const id of ids) {
      if (id === extracted.id || others.has(id)) continue
      const cause = description === '' ? 'empty-description' : 'object-description'
      others.set(id, { id, description, cause, mayReplace: true, ...form })
    }
  }
  return [...others.values()]
}

type OtherText = Pick<OtherId, 'defaultMessage'> & Partial<OtherId>

function otherTexts(text: string, flatten: boolean): OtherText[] {
  // An id from the other side of the setting is never taken over, or changing the setting would do nothing.
  // @formatjs/unplugin flattens unless it is told not to, and the SWC plugin does not even when it is told to.
  const flattened = [flattenLikePlugins(text), flattenLikeOlderTools(text)].map(
    (defaultMessage): OtherText => ({ defaultMessage, cause: 'flatten', mayReplace: flatten }),
  )
  if (!flatten) return flattened
  return [...flattened, { defaultMessage: text, cause: 'flatten', mayReplace: false, onlyWith: '@swc/plugin-formatjs' }]
}

/** The tools hash `text#description`, and differ in what they append for a description that is empty or an object. */
function otherEndings(description: Description | undefined): string[] {
  // Babel's plugin turns an object into a string, SWC's keeps the order of its keys, and unplugin leaves it out.
  if (typeof description === 'object') return ['#[object Object]', `#${JSON.stringify(description)}`, '']
  return description === '' ? ['#'] : []
}
