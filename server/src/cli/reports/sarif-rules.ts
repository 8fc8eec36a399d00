import fs from 'node:fs';
import path from 'node:path';
import { CATALOGUE } from '../../checks/catalogue';
import { docsSectionOf } from '../../checks/run';

export const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const;

/** Each rule's help is its section of the manual, which is installed with the program. */
export function sarifRules(diagnosticDocs: string): { readonly id: string }[] {
  return CATALOGUE.map(({ id, summary, severity }) => {
    const markdown = sectionOf(path.join(diagnosticDocs, docsSectionOf(id).page), id) ?? summary;
    const text = markdown.replace(/^```.*\n?|`/gm, '');
    return {
      id,
      shortDescription: { text: summary },
      fullDescription: { text: text.split('\n\n')[0]!.replaceAll('\n', ' ') },
      help: { text, markdown },
      defaultConfiguration: { level: LEVELS[severity] },
    };
  });
}

/** Without its links to other pages, which lead nowhere from a code host. */
function sectionOf(page: string, id: string): string | undefined {
  const sections = fs.existsSync(page) ? fs.readFileSync(page, 'utf8').replaceAll('\r', '').split(/^## /m) : [];
  return sections
    .find((section) => section.startsWith(`${id}\n`))
    ?.slice(id.length)
    .trim()
    .replace(/\[([^[\]]+)\]\((?:[\w./-]+\.md)?(?:#[\w-]+)?\)/g, '$1');
}
