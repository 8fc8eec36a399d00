import path from 'node:path';

/** See scripts/workbench/workbench.mjs, which the screenshots share. */
export async function openWorkbench(folder, options) {
  return (await import('../../scripts/workbench/workbench.mjs')).openWorkbench(folder, options);
}

/** Saved in the folder that SCREENSHOTS names, if it is set. */
export async function screenshot(workbench, name) {
  if (process.env.SCREENSHOTS) await workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
}
