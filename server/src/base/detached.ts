/** A copy to keep. A string that was cut from a text keeps all of that text in memory, and its copy does not. */
export function detached<Data>(data: Data): Data {
  return structuredClone(data);
}
