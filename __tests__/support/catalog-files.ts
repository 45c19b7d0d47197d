import { formatFor } from '../../src/formats/table.ts'

/** A file with this content, as the format that its name says reads it. */
export async function parsed(path, content, { ids, ...context } = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  return (await formatFor(path)).parse({ path, realPath: `/${path}`, bytes }, { ...context, ids: ids && new Set(ids) })
}

/** Edits from an object, in which a string stands for an edit that sets that text. */
export const editsOf = (edits) =>
  Object.entries(edits).map(([id, edit]) => [id, typeof edit === 'string' ? { text: edit } : edit])

/** The text of a file after these edits. `siblings` maps the paths of the files beside it to their contents. */
export async function edited(path, content, edits, { siblings = {}, ...context } = {}) {
  const others = await Promise.all(Object.entries(siblings).map(([name, text]) => parsed(name, text)))
  return (await parsed(path, content, context)).edit(editsOf(edits), others).bytes.toString()
}

export const textsOf = async (...file) => Object.fromEntries((await parsed(...file)).texts)

/** The line and the cause with which a file is refused. */
export const refusalOf = (...file) =>
  parsed(...file).then(
    () => 'accepted',
    (error) => `${error.where.line}: ${error.message}`,
  )
