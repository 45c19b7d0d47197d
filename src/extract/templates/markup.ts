import { blankOut } from './parts.ts'

/** In markup no lexer can tell code from prose, so only these plain forms are taken for comments. */
const COMMENT = /<!--[\s\S]{0,20000}?-->|\{\s*\/\*[\s\S]{0,20000}?\*\/|^[ \t]*\/\/.*/gm

/** Markup with spaces in place of its comments, so that every offset and line stays. */
export const withoutMarkupComments = (markup: string): string =>
  markup.replace(COMMENT, (comment) => (comment.startsWith('{') ? `{${blankOut(comment.slice(1))}` : blankOut(comment)))

/** Vue also lets `FormattedMessage` be written `formatted-message`. */
export const componentName = (tag: string): string =>
  tag.includes('-') ? tag.replace(/(?:^|-)(\w)/g, (_, initial) => initial.toUpperCase()) : tag
