import type { CatalogRule } from '../rule.ts'

export const missingDescription: CatalogRule = function* ({ merged }) {
  for (const { id, code, description, library } of merged.messages.values()) {
    if (!code || library || description) continue
    const message = 'This message has no description, so translators have to guess where it is shown.'
    yield { id, place: { code }, subject: '', message, fix: 'Add a description to the descriptor.' }
  }
}
