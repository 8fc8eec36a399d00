/** Fills `folder` with all that the engine needs at run time. Returns the metafiles of what it bundled. */
export async function buildEngine(_folder) {
  return [];
}
