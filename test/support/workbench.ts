/** See scripts/workbench/workbench.mjs, which the screenshots share. */
export async function openWorkbench(folder, options) {
  return (await import('../../scripts/workbench/workbench.mjs')).openWorkbench(folder, options);
}
