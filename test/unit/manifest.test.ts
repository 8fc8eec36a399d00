import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import { CATALOGUE } from '../../server/src/checks/catalogue';
import { docsSectionOf } from '../../server/src/checks/run';
import { parseSettings } from '../../server/src/lsp/settings';
import { configSchema } from '../../server/src/workspace/config/config-schema';
import { REPOSITORY } from '../support/folder';

const read = (name) => fs.readFileSync(path.join(REPOSITORY, name), 'utf8');
const { contributes } = manifest;

describe('package.json', () => {
  it('gives each of the server’s settings the server’s default', () => {
    for (const [name, value] of Object.entries(parseSettings(null))) {
      assert.equal(contributes.configuration.properties[`signpost.${name}`].default, value);
    }
  });

  it('names only commands that it contributes', () => {
    const named = JSON.stringify([contributes.menus, contributes.viewsWelcome, contributes.walkthroughs]).matchAll(
      /command(?:":"|:)(signpost\.\w+)/g,
    );
    const contributed = new Set(contributes.commands.map(({ command }) => command));
    assert.deepEqual(
      [...named].map(([, command]) => command).filter((command) => !contributed.has(command)),
      [],
    );
  });
});

describe('the manual', () => {
  it('has a section for each diagnostic, and for no other', () => {
    const sections = fs
      .readdirSync(path.join(REPOSITORY, 'docs/diagnostics'))
      .flatMap((page) =>
        [...read(`docs/diagnostics/${page}`).matchAll(/^## (\S+\/\S+)$/gm)].map(([, id]) => `${page} ${id}`),
      );
    assert.deepEqual(sections.sort(), CATALOGUE.map(({ id }) => `${docsSectionOf(id).page} ${id}`).sort());
  });

  it('lists each diagnostic with its severity and summary', () => {
    const rows = read('docs/diagnostics.md')
      .split('\n')
      .filter((line) => line.startsWith('| ['));
    const expected = CATALOGUE.map(({ id, severity, summary }) => {
      const { page, anchor } = docsSectionOf(id);
      return `| [${id}](diagnostics/${page}#${anchor}) | ${severity} | ${summary} |`;
    });
    assert.deepEqual(rows, expected);
  });

  it('covers every key of signpost.json, every setting and every command', () => {
    const page = read('docs/configuration.md');
    const names = [
      ...Object.keys(configSchema.shape),
      ...Object.keys(contributes.configuration.properties),
      ...contributes.commands.map(({ command }) => command),
    ];
    assert.deepEqual(
      names.filter((name) => !page.includes(`\`${name}\``)),
      [],
    );
  });
});
