import ts from 'typescript'

/** Compiles files as a strict user of the built package would, and gives the compiler's messages. */
export function typeErrors(files: string[], options: ts.CompilerOptions = {}) {
  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    jsx: ts.JsxEmit.ReactJSX,
    types: ['node'],
    ...options,
  })
  const host = {
    getCanonicalFileName: String,
    getCurrentDirectory: process.cwd,
    getNewLine: () => '\n',
  }
  return ts
    .getPreEmitDiagnostics(program)
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host))
}
