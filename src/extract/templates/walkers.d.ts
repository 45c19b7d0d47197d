/** The bundler resolves these to cli-lib's walkers, which hand each script and expression of a component to `visit`. */
declare module 'formatjs-walker/*' {
  export function parseFile(
    source: string,
    filename: string,
    visit: (script: string, offset?: number, addedBefore?: number) => void,
  ): void
}
