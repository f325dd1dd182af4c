// Consoles print the name of an object's class, and a collection should print as its kind. In the
// source that name belongs to the kind's interface and factory, so the class takes it here, from its
// `Symbol.toStringTag`. A name that comes from a property survives users' bundlers too.

/** A top-level class as esbuild writes it. The second name is the one that its own body uses. */
const CLASS = /^var (\w+) = class (?:(_\w+) )?((?:extends [\w.]+ )?\{\n[^]*?\n\});$/gm
const TAG = /get \[Symbol\.toStringTag\]\(\) \{\n\s*return "(\w+)";/

function named(declaration, variable, ownName, body) {
  const tag = TAG.exec(body)?.[1]
  if (!tag) return declaration
  const anonymous = ownName ? body.replaceAll(new RegExp(`\\b${ownName}\\b`, 'g'), variable) : body
  return `var ${variable} = /* @__PURE__ */ (() => ({ ${tag}: class ${anonymous} }).${tag})();`
}

/** A plugin for tsup. It adds no line, so the source maps hold. */
export const classNames = {
  name: 'class-names',
  renderChunk: (code) => ({ code: code.replace(CLASS, named) }),
}
