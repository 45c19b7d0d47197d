import type { CatalogRule } from '../rule.ts'

const CAUSES = {
  entity: ['an HTML entity in a JSX attribute', 'write the character itself'],
  'object-description': ['a description that is an object', 'make the description a string'],
} as const

export const unstableId: CatalogRule = function* ({ merged }) {
  for (const { id, code } of merged.messages.values()) {
    if (!code?.unstable) continue
    const [cause, alternative] = CAUSES[code.unstable]
    yield {
      id,
      place: { code },
      subject: '',
      message: `FormatJS's tools generate different ids for ${cause}, so the app may ask for an id that no catalog has and show the message untranslated.`,
      fix: `Give the message an explicit id, or ${alternative}.`,
    }
  }
}
