import { versionOf } from '../../catalog/conflicted-file.ts'
import type { CatalogFile } from '../../model/catalog.ts'
import type { ManagedFile } from '../../model/changes.ts'
import type { Texts } from '../../model/message.ts'

/** A version from the history. One that is broken counts as empty. */
export const versionOrEmpty = (file: CatalogFile, bytes: Buffer | undefined): CatalogFile =>
  versionOf(file, bytes) ?? file.withBytes(undefined)

/** The texts in a version of this file. The extracted file and the retired file have none. */
export const textsIn = ({ parsed }: ManagedFile, bytes: Buffer | undefined): Texts =>
  parsed ? versionOrEmpty(parsed, bytes).texts : new Map()
