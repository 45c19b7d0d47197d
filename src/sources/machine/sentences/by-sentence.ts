import type { Problem } from '../../../checks/rule.ts'
import type { Syntax } from '../../../icu/syntax.ts'
import type { Project } from '../../../settings/project.ts'
import { termsFor } from '../glossary.ts'
import { type Answer, type Batch, type Gap, SpoiledReply } from '../translator.ts'
import { maskSentence } from './mask.ts'
import { joinMessage, sentencesIn, splitMessage, Unsplittable } from './split-message.ts'

/** Translates pieces of XML, and gives the results in the same order. */
export type TranslateXml = (sentences: string[]) => Promise<string[]>

/** DeepL's limit. */
const SENTENCES_PER_REQUEST = 50

const BY_HAND = 'Translate it by hand.'
const TANGLED: Problem = {
  message: 'The engine lost, doubled or misplaced a placeholder or a tag.',
  fix: 'Keep every tag once, around the words that it belongs to.',
}

/** Translates a batch with an engine that knows sentences and XML tags, but no ICU. */
export async function translateBySentence(batch: Batch, project: Project, translateXml: TranslateXml): Promise<void> {
  const waiting = new Map<string, PreparedMessage>()
  for (const gap of batch.gaps) {
    try {
      waiting.set(gap.id, prepare(gap, batch.locale.name, project))
    } catch (error) {
      if (!(error instanceof Unsplittable)) throw error
      batch.answer(gap.id, { message: error.message, fix: BY_HAND })
    }
  }

  const unsent = [...new Set([...waiting.values()].flatMap(({ sentences }) => sentences))]
  const translations = new Map<string, string>()
  while (waiting.size > 0) {
    const sentences = unsent.splice(0, SENTENCES_PER_REQUEST)
    const results = sentences.length > 0 ? await translateXml(sentences) : []
    if (results.length !== sentences.length)
      throw new SpoiledReply('The reply does not have a text for each sentence that was sent.')
    for (const [index, sentence] of sentences.entries()) translations.set(sentence, results[index] ?? '')
    for (const [id, message] of waiting) {
      if (!message.sentences.every((sentence) => translations.has(sentence))) continue
      batch.answer(id, message.assemble(translations))
      waiting.delete(id)
    }
  }
}

interface PreparedMessage {
  sentences: string[]
  assemble(translations: ReadonlyMap<string, string>): Answer
}

function prepare({ source }: Gap, locale: string, project: Project): PreparedMessage {
  const { syntax } = project
  const split = splitMessage(source, syntax, { source: project['source-locale'], target: locale })
  const terms = new Map([...termsFor(project, locale)].filter(([term]) => source.includes(term)))
  const masks = new Map(sentencesIn(split).map((sentence) => [sentence, maskSentence(sentence, syntax, terms)]))
  return {
    sentences: [...masks.values()].filter(({ hasWords }) => hasWords).map(({ xml }) => xml),
    assemble(translations) {
      const texts = new Map(
        [...masks].map(([sentence, { xml, restore }]) => [sentence, restore(translations.get(xml) ?? xml)]),
      )
      if ([...texts.values()].includes(undefined)) return TANGLED
      return withSingleApostrophes(
        joinMessage(split, (sentence) => texts.get(sentence) ?? ''),
        syntax,
      )
    },
  }
}

/** An apostrophe has to be doubled only next to syntax. Some runtimes do not parse a plain text, and would show both. */
function withSingleApostrophes(text: string, syntax: Syntax): string {
  return syntax === 'legacy' ? text : text.replace(/(?<!['{}<#])''(?!['{}<>#|])/g, "'")
}
