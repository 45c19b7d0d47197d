import { fileURLToPath } from 'node:url'

/** The bundler copies the cores next to the chunks. */
export const binaryPath = (name: string): string => fileURLToPath(new URL(name, import.meta.url))
