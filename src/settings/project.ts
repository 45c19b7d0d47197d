import type { Settings } from './table.ts'

/** The settings of one body of code and its catalog. Paths are absolute. */
export interface Project extends Settings {
  readonly 'lang-dir': string
  /** The config file's folder, else the working directory. Paths stored in files are relative to it. */
  readonly root: string
}
