import type { Arguments } from '../../rewrite/setup';
import { filledText, itemsOf } from '../../site/option-values';
import type { Options } from '../../site/site';

/** What a stored post type or taxonomy says of the REST API, under WordPress's own names. */
export function restArguments(settings: Options, isShown: boolean): Arguments {
  if (!isShown) return {};
  return {
    show_in_rest: true,
    rest_base: filledText(settings.rest_base),
    rest_namespace: filledText(settings.rest_namespace),
    rest_controller_class: filledText(settings.rest_controller_class),
    supports: itemsOf(settings.supports).map(String),
  };
}
