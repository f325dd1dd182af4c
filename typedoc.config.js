import { entrySources } from './config/entry-sources.js'

export default {
  // Each `perdure/fp/<Module>` appears as a namespace of `perdure/fp`.
  entryPoints: Object.values(entrySources).filter((file) => !/fp\/[A-Z]/.test(file)),
  out: 'docs/api',
  readme: 'none',
  excludeExternals: true,
  validation: { notExported: false },
}
