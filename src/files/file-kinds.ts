const MEDIA =
  /\.(a?png|jpe?g|gif|svg|ico|icns|webp|avif|bmp|tiff?|psd|woff2?|[ot]tf|eot|mp[34]|m4a|mov|wav|ogg|webm|pdf|zip|t?gz|bz2|xz|7z|tar|jar|exe|dll|so|dylib|node|wasm|bin)$/i
const MADE_BY_TOOLS = /\.(map|lock|lockb|log|min\.js|d\.[cm]?ts)$|-lock\.(json|yaml)$/

/** Whether, going by its name, a file can hold code or data that someone wrote. */
export const mayBeWritten = (path: string): boolean => !MEDIA.test(path) && !MADE_BY_TOOLS.test(path)

const TEST_FILE = /(^|\/)(__tests__|__mocks__|__fixtures__|tests?|e2e|cypress)\/|\.(test|spec|stories|cy)\.\w+$/

/** Tests, their fixtures, and stories. The path is a relative one, with forward slashes. */
export const isTestFile = (path: string): boolean => TEST_FILE.test(path)
