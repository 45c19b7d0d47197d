import { Preprocessor } from 'content-tag'
import { findHelperCalls } from './handlebars.ts'
import { blankOut, type FileParts } from './parts.ts'

/** Kept for good: freeing one after its parser has overflowed the stack would crash the process. */
const preprocessor = new Preprocessor()

/** A .gjs or .gts file is a script with `<template>` tags in it. */
export function glimmerParts(text: string, filename: string): FileParts {
  const templates = preprocessor.parse(text, { filename })
  let script = ''
  for (const { range, type } of templates) {
    const blank = blankOut(text.slice(range.startUtf16Codepoint + 1, range.endUtf16Codepoint))
    script += text.slice(script.length, range.startUtf16Codepoint) + (type === 'expression' ? '0' : ';') + blank
  }
  return {
    scripts: [{ source: script + text.slice(script.length), offset: 0 }],
    helpers: templates.flatMap(({ contentRange: { startUtf16Codepoint: start, endUtf16Codepoint: end } }) =>
      findHelperCalls(text.slice(start, end), start),
    ),
  }
}
