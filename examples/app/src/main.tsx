import { createRoot } from 'react-dom/client'
import { App, loadLanguage } from './App.tsx'

const initial = await loadLanguage(navigator.language.replace(/-.*/, ''))
createRoot(document.body.appendChild(document.createElement('div'))).render(<App initial={initial} />)
