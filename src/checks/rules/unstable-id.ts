import type { CatalogRule } from '../rule.ts'

const CAUSES = {
  entity: {
    cause: "FormatJS's tools generate different ids for an HTML entity in a JSX attribute",
    alternative: "write the character itself. With extractor set to extended, the id is the build's",
  },
  'object-description': {
    cause: "FormatJS's tools generate different ids for a description that is an object",
    alternative: 'make the description a string',
  },
  'constant-description': {
    cause: "FormatJS's tools generate different ids for a description that is built from a constant",
    alternative:
      "write the description as one string. With extractor set to extended, a const of the same file gives the build's id",
  },
  'empty-description': {
    cause: "FormatJS's tools generate different ids for an empty description",
    alternative: 'remove the description',
  },
  spaces: {
    cause: "FormatJS's tools generate different ids for strings that are joined with + and have extra spaces",
    alternative: 'remove the spaces at its ends and those that follow another',
  },
  flatten: {
    cause: "FormatJS's tools and their versions flatten this message differently, and generate different ids for it",
    alternative: 'check that the app shows it translated and exempt it from this rule',
  },
  'line-ends': {
    cause: 'This file has CRLF line ends, and a text of several lines gets another id with those than with LF',
    alternative: 'give the file LF line ends, with "* text=auto eol=lf" in .gitattributes',
  },
}

export const unstableId: CatalogRule = function* ({ merged }) {
  for (const { id, code } of merged.messages.values()) {
    if (!code?.unstable) continue
    const { cause, alternative } = CAUSES[code.unstable]
    yield {
      id,
      place: { code },
      subject: '',
      message: `${cause}, so the app may ask for an id that no catalog has and show the message untranslated.`,
      fix: `Give the message an explicit id, or ${alternative}.`,
    }
  }
}
