/** Tests a thrown value by its `code`, since `instanceof` fails for an error from the other build. */
export function hasCode(error: unknown, code: string): error is Error {
  return Object(error).code === code
}
