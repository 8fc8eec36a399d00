import type { Hook } from '../../project/hooks/firings';
import { codeBlock, escapeMarkdown, inlineCode } from '../../text/markdown';

const MOST_DETAILS = 2;

/** A hook's signature, docs and parameters, as paragraphs of Markdown. */
export function describeHook({ kind, firing, parameters }: Hook): string[] {
  const { doc, spelled, deprecated } = firing;
  const name = spelled.includes('{') ? `"${spelled}"` : `'${spelled}'`;
  const passed = parameters.map(({ name, type }) => `${type && type.length < 30 ? `${type} ` : ''}$${name}`);
  const described = parameters.flatMap(({ name, description }) =>
    description ? `- ${inlineCode(`$${name}`)} ${prose(description)}` : [],
  );
  return [
    codeBlock(`${kind === 'action' ? 'do_action' : 'apply_filters'}( ${[name, ...passed].join(', ')} )`, 'php'),
    deprecated || doc?.deprecated ? `**Deprecated.** ${prose(doc?.deprecated ?? '')}`.trimEnd() : '',
    ...[doc?.summary ?? '', ...(doc?.details.filter((each) => /[.!?]$/.test(each)).slice(0, MOST_DETAILS) ?? [])].map(
      prose,
    ),
    described.join('\n'),
  ].filter(Boolean);
}

/** Of a docblock's markup, only code is kept. */
function prose(text: string): string {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? inlineCode(part) : escapeMarkdown(part)))
    .join('');
}
