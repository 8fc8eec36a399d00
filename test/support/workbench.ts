import path from 'node:path';

let latest;

/** See scripts/workbench/workbench.mjs, which the screenshots share. */
export async function openWorkbench(folder, options) {
  latest = await (await import('../../scripts/workbench/workbench.mjs')).openWorkbench(folder, options);
  return latest;
}

/** Saved in the folder that SCREENSHOTS names, if it is set. */
export async function screenshot(workbench, name) {
  if (process.env.SCREENSHOTS) await workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
}

afterEach(async function () {
  const { state, title } = this.currentTest;
  if (state === 'failed' && latest?.page.isClosed() === false)
    await screenshot(latest, `failed-${title.replace(/\W+/g, '-')}`);
});
