import type { Project, SourceFile } from '../../project/project';
import { censusOf } from '../../project/shortcodes/census';
import { fateByPlace, fateOfTag, situationOf } from '../../project/shortcodes/fate';
import { htmlOfTag } from '../../project/shortcodes/html';
import { knownTags } from '../../project/shortcodes/known';
import type { Place } from '../../project/shortcodes/places';
import { isPhpTemplate } from '../../project/templates/php-templates';
import { findShortcodes } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { coverage } from '../../shortcodes/spans';
import { widgetUri } from '../../site/dump/documents';
import type { Check, Finding } from '../check';
import { wrapInCall } from '../fixing/calls';
import { fixOf } from '../fixing/edit';
import { checkedPassages, toFindings, WHERE_CONTENT_SITS } from './written';

const ADVICE = {
  nested: 'Pass the content through do_shortcode() there.',
  pattern: 'Move the shortcode into the template or a template part.',
  'html-widget': 'Use a Text widget or a Shortcode block.',
  'php-template': 'Print it with echo do_shortcode().',
} as const;

export const notExpanded: Check = {
  id: 'shortcode/not-expanded',
  severity: 'warning',
  summary: 'A registered shortcode that WordPress prints as text because of where it stands.',
  appliesTo: WHERE_CONTENT_SITS,
  slow: true,
  *run(project, file) {
    const { registered } = censusOf(project, file);
    if (registered.size === 0) return;
    for (const passage of checkedPassages(project, file, (word) => registered.has(word))) {
      const isRun = passage.origin === 'content' || passage.origin === 'call';
      if (isRun ? !passage.plain : passage.origin === 'prose' && isPhpTemplate(project, file.uri))
        yield* inspect(project, file, passage);
    }
  },
};

function* inspect(project: Project, file: SourceFile, passage: Passage): Iterable<Finding> {
  const place = placeOf(project, file, passage);
  const isExample = coverage(passage.examples());
  for (const shortcode of findShortcodes(passage.text, knownTags(project))) {
    if (shortcode.escaped || isExample(shortcode.start)) continue;
    const situation = situationOf({ place, passage }, shortcode);
    const fate = fateByPlace(project, situation);
    // A tag inside itself is paired wrongly, which has its own diagnostics.
    if (!fate || situation.outer === shortcode.tag || fateOfTag(project, situation)) continue;
    const advice = ADVICE[(fate.cause === 'field' ? situation.field : fate.cause) as keyof typeof ADVICE];
    const [finding] = toFindings(file, passage, { span: shortcode.nameSpan, message: `${fate.reason} ${advice}` });
    if (finding) yield fate.cause === 'nested' ? { ...finding, ...inCallback(project, situation.outer!) } : finding;
  }
}

function placeOf({ site }: Project, { uri }: SourceFile, { post }: Passage): Place {
  const widget = site.widgets.find(({ id }) => widgetUri(id) === uri);
  return post ? { kind: 'content', post } : widget ? { kind: 'widget', widget } : { kind: 'file', uri };
}

function inCallback(project: Project, tag: string): Pick<Finding, 'related' | 'fixes'> {
  const { rawContent } = htmlOfTag(project, tag);
  const location = rawContent[0]!;
  return {
    related: [{ location, message: `[${tag}] prints its content here.` }],
    fixes: fixOf(
      `Expand the content of [${tag}] with do_shortcode()`,
      ...rawContent.map((each) => wrapInCall(project, each, 'do_shortcode')),
    ),
  };
}
