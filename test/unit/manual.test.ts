import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from '../support/folder';

const inDocs = fs.readdirSync(path.join(REPOSITORY, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
const PAGES = ['README.md', ...inDocs.filter((name) => name.endsWith('.md'))].map((name) =>
  path.join(REPOSITORY, name),
);

const proseOf = (page) => fs.readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]+))?\)/g),
  ].map(([, file, anchor]) => ({
    page,
    target: file ? path.resolve(path.dirname(page), file) : page,
    anchor,
  }));

describe('the manual', () => {
  it('has no broken link', () => {
    const isBroken = ({ target, anchor }) => !fs.existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    assert.deepEqual(PAGES.flatMap(linksOf).filter(isBroken), []);
  });

  it('has each of its pages listed in the README', () => {
    const listed = linksOf(PAGES[0]).map(({ target }) => target);
    const isUnlisted = (page) => path.basename(path.dirname(page)) === 'docs' && !listed.includes(page);
    assert.deepEqual(PAGES.filter(isUnlisted), []);
  });
});
