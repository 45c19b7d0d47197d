import { dirname, join } from 'node:path'
import type * as t from '@babel/types'
import { encodeText } from '../../files/decode.ts'
import { editObject } from '../../json/edit.ts'
import { defaultLayout, layoutOf } from '../../json/layout.ts'
import { namesLocale } from '../../locales/in-path.ts'
import type { CatalogFile, StoredFile } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import { ScriptError } from '../../script/error.ts'
import { importCandidates } from '../../script/import-paths.ts'
import { endOf, startOf } from '../../script/nodes.ts'
import { parseScript } from '../../script/parse.ts'
import type { Script } from '../../script/script.ts'
import type { CatalogFormat, ParseContext, Spread } from '../format.ts'
import { lineEndOf } from '../keys/blocks.ts'
import { KeyedFile, keyedFormat } from '../keys/keyed-file.ts'
import { objectPatch } from '../keys/object-patch.ts'
import { readText } from '../keys/read-text.ts'
import type { Container, ContainerPatch, KeyDocument, Member } from '../keys/tree.ts'
import { type ExportedObject, findObject, importOf } from './find-object.ts'
import { type ReadObject, readObject } from './read-object.ts'
import { splitPatch } from './split-patch.ts'
import { objectSyntax, styleOf } from './write-object.ts'

/** A JavaScript or TypeScript module that exports an object. It is parsed, and never run. */
export const moduleFormat: CatalogFormat = {
  ...keyedFormat((file, context) => new ModuleDocument(file, context)),
  spreadsIn: (file) =>
    file instanceof KeyedFile && file.document instanceof ModuleDocument ? file.document.spreads() : [],
}

class ModuleDocument implements KeyDocument {
  readonly text: string
  readonly root: Container
  readonly canNest = true
  readonly #file: StoredFile
  readonly #context: ParseContext
  readonly #bom: boolean
  readonly #script: Script
  readonly #constants: ReadObject['constants']
  /** Undefined while the file has no code. */
  readonly #exported: ExportedObject | undefined

  constructor(file: StoredFile, context: ParseContext) {
    const { text, bom } = readText(file)
    this.text = text
    this.#file = file
    this.#context = context
    this.#bom = bom
    this.#script = parseModule(text, file.path)
    this.#exported = this.#script.program.body.length > 0 ? findObject(this.#script, context.exportName) : undefined
    const imported = (spread: t.SpreadElement) =>
      membersFrom(context.inherited?.get(this.#nameOf(spread)) ?? [], startOf(spread))
    const read = this.#exported && readObject(this.#exported.object, this.#script, imported)
    this.root = read?.root ?? { members: [] }
    this.#constants = read?.constants ?? new Map()
  }

  spreads(): Spread[] {
    return (this.#exported?.object.properties ?? []).flatMap((property) => {
      const imported = property.type === 'SpreadElement' ? importOf(property.argument, this.#script) : undefined
      if (!imported) return []
      const { specifier, exportName } = imported
      const { realPath } = this.#file
      const isJson = /^\.\.?\/.*\.json$/.test(specifier)
      const paths = isJson ? [join(dirname(realPath), specifier)] : importCandidates(specifier, realPath)
      return [{ paths, exportName, name: this.#nameOf(property) }]
    })
  }

  write(patch: ContainerPatch, siblings: readonly KeyDocument[]): Buffer {
    const modules = [this, ...siblings.filter((sibling) => sibling instanceof ModuleDocument)]
    const model = modules.find(({ root }) => root.members.length > 0) ?? this
    if (!this.#exported) {
      const lineEnd = lineEndOf(this.text || model.text)
      const comments = this.text === '' ? '' : this.text.trimEnd() + lineEnd
      const bytes = encodeText({ text: comments + this.#emptyExport(model) + lineEnd, bom: this.#bom })
      return new ModuleDocument({ ...this.#file, bytes }, this.#context).write(patch, siblings)
    }

    const { text } = this
    const modelObject = (model.#exported ?? this.#exported).object
    const style = styleOf(modelObject, model.text)
    const syntax = objectSyntax(text, style)
    const { indent } = layoutOf(model.text, syntax.scan(modelObject), defaultLayout())
    const usual = defaultLayout(text)
    const layout = { ...usual, indent, first: usual.close + indent, next: usual.close + indent }
    const patches = splitPatch(this.#exported.object, { root: this.root, constants: this.#constants }, patch)
    let edited = text
    // From the end of the file backwards, so that the offsets of the objects still to edit stay right.
    for (const each of patches.sort((left, right) => startOf(right.object) - startOf(left.object))) {
      const object = syntax.scan(each.object)
      const pieces = editObject(syntax, object, objectPatch(each.container, each.patch), layout)
      edited = edited.slice(0, object.open) + pieces.join('') + edited.slice(object.close + 1)
    }
    return encodeText({ text: edited, bom: this.#bom })
  }

  #nameOf(spread: t.Node): string {
    return this.text.slice(startOf(spread), endOf(spread))
  }

  /** An export like the model's. One that is named after the model's locale is named after this file's. */
  #emptyExport(model: ModuleDocument): string {
    const { locale, exportName } = this.#context
    const exported = model.#exported
    const isCommonJs = exported?.isCommonJs ?? this.#file.path.endsWith('.cjs')
    const semicolon = exported && model.text[endOf(exported.statement) - 1] === ';' ? ';' : ''
    let name = exportName ?? exported?.name ?? 'default'
    const asLocale = name.replace(/(?<=^[a-z]{2,3})(?=[A-Z])/, '-')
    if (!exportName && locale && asLocale.split(/[-_]/)[0]?.length === 2 && namesLocale(model.#file.path, asLocale)) {
      name = locale.replace(/\W|_/g, name.includes('_') ? '_' : '')
    }
    if (name === 'default') return `${isCommonJs ? 'module.exports =' : 'export default'} {}${semicolon}`
    return `${isCommonJs ? 'exports.' : 'export const '}${name} = {}${semicolon}`
  }
}

/** What other files bring in, as members that stand at the spread and are not edited. */
function membersFrom(files: readonly CatalogFile[], start: number): Member[] {
  const fixed = (member: Member): Member => {
    const place = { ...member, start, isFixed: true, isFallback: false }
    return place.kind === 'container' ? { ...place, container: { members: place.container.members.map(fixed) } } : place
  }
  const membersOf = (file: CatalogFile): Member[] =>
    file instanceof KeyedFile
      ? file.document.root.members
      : [...file.texts].map(([key, text]) => ({ kind: 'text', key, text, start }))
  return files.flatMap(membersOf).map(fixed)
}

function parseModule(text: string, file: string): Script {
  try {
    return parseScript(text, file)
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error
    const fix = 'Correct that line, or restore the file from git.'
    throw new UserError(`This module cannot be read: ${error.message}.`, fix, { file, line: error.line })
  }
}
