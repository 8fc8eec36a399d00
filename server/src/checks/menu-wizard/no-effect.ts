import { isTruthy } from '../../menus/formatting/php-strings';
import { removal } from '../../menu-wizard/edit';
import { whyAlwaysIdle, whyIdle } from '../../menu-wizard/options/idle';
import { alternativeAttributes } from '../../menu-wizard/read';
import { TAG } from '../../menu-wizard/request';
import type { Attributes } from '../../menu-wizard/settings';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { isComputed, type WizardUse } from '../../project/menu-wizard/uses';
import type { Attribute } from '../../shortcodes';
import { alternativeOf, knownAttributes, type Remark, wizardCheck } from './wizard-check';

export const noEffect = wizardCheck(
  {
    id: 'menu/no-effect',
    severity: 'hint',
    summary: 'An attribute of a wizard shortcode that the plugin has no use for.',
  },
  function* (use, project) {
    const { attributes, content, widget } = wizardRequestOf(project, use.call);
    const isWhollyKnown = !isComputed(use) && widget?.found !== false;
    yield* idleAmong(use, knownAttributes(use, use.attributes), isWhollyKnown ? attributes : undefined, false);
    yield* idleAmong(use, alternativeOf(use), isWhollyKnown ? alternativeAttributes(content) : undefined, true);

    const { enclosed } = use;
    if (
      isWhollyKnown &&
      enclosed &&
      enclosed.attributes.length > 0 &&
      !isTruthy(attributes.alternative) &&
      !content.includes('[')
    ) {
      yield {
        span: enclosed.span,
        message: 'The attributes between the tags have no effect without alternative, which says when they take over.',
      };
    }
  },
);

/** `all` is absent when some of the others are not known. */
function* idleAmong(
  use: WizardUse,
  written: readonly Attribute[],
  all: Attributes | undefined,
  inAlternative: boolean,
): Iterable<Remark> {
  const { tag } = use.call;
  for (const attribute of written) {
    const { name, value } = attribute;
    const why = (tag === TAG ? whyAlwaysIdle(name, inAlternative) : undefined) ?? (all && whyIdle(tag, name, all));
    if (why === undefined || !isTruthy(value)) continue;
    // Even then a depth decides which items have the class `menu-item-has-children`.
    const fix = name === 'depth' ? undefined : { title: `Remove ${name}`, edit: removal(use.text, attribute) };
    yield { span: attribute, message: `${name} has no effect ${why}.`, fix };
  }
}
