import { writeFileSync } from 'node:fs'
import { generatedFiles } from './pages.js'

for (const [path, text] of Object.entries(await generatedFiles())) writeFileSync(path, text)
