// Errors as the user reads them.

/** Its message gives the cause and the fix. */
export class Refusal extends Error {}

/** @param {unknown} error */
export function inWords(error) {
  if (error instanceof Refusal) return error.message;
  if (error instanceof DOMException && /^Not(Found|Readable)Error$/.test(error.name)) {
    return "It is a folder, or it was moved or changed. Open the recordings themselves.";
  }
  return `It could not be read here (${error}). Try the lungpress command.`;
}
