// Module hooks that resolve `perdure` as a file in another copy of the package would.

let packageUrl

export function initialize(url) {
  packageUrl = url
}

export function resolve(specifier, context, next) {
  const isOurs = specifier.split('/')[0] === 'perdure'
  return next(specifier, isOurs ? { ...context, parentURL: packageUrl } : context)
}
