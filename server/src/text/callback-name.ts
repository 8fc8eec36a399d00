/** A callback's label for a sentence. PHP calls a function with no name `{closure}`, and JSON keeps that. */
export function callbackName(label: string): string {
  return label.endsWith('{closure}') ? 'an anonymous function' : label;
}
