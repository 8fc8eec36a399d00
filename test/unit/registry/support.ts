import { standingOf } from '../../../server/src/registry/standing';
import { openProject } from '../../support/project';

export const plugin = (code) => `<?php\n/* Plugin Name: Test */\n${code}`;

/** `files` may be the code of one plugin. */
export async function registryOf(files, config) {
  const all = typeof files === 'string' ? { 'plugin.php': plugin(files) } : files;
  const editor = await openProject({ ...all, ...(config && { 'signpost.json': JSON.stringify(config) }) });
  return { editor, ...(await editor.project()).registry };
}

const MARKS = { certain: '', uncertain: '?', dormant: '-' };

/** The tags that are added: `-` marks what is dormant, and `?` what is uncertain. */
export async function standingsOf(...args) {
  const added = (await registryOf(...args)).shortcodes.filter(({ kind }) => kind === 'add');
  return added.map((each) => MARKS[standingOf(each).standing] + each.tag.text).join(' ');
}

export const stepsOf = ({ rewrites }) =>
  rewrites.steps.map((step) => `${step.certain ? '' : '?'}${step.rule?.regex.text ?? step.name.text}`).join(' ');
