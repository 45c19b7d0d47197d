import { bundle } from './bundle/bundle.ts'

await bundle(process.argv[2] ?? 'dist')
