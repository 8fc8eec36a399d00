import { verbatim } from '../../text/sourced-text';
import { fieldsOf, filledText, itemsOf } from '../option-values';
import type { Options, Widget } from '../site';
import { widgetUri } from './documents';

/** The widgets that hold text, which core's keep under `text` or `content`. */
export function widgetsIn(options: Options): Widget[] {
  const sidebars = new Map<unknown, string>();
  for (const [sidebar, ids] of Object.entries(fieldsOf(options.sidebars_widgets))) {
    if (!/^(?:wp_inactive_widgets|orphaned_widgets)/.test(sidebar))
      for (const id of itemsOf(ids)) sidebars.set(id, sidebar);
  }
  return Object.entries(options).flatMap(([name, instances]) => {
    if (!name.startsWith('widget_')) return [];
    const type = name.slice('widget_'.length);
    return Object.entries(fieldsOf(instances)).flatMap(([number, settings]) => {
      const { text, content, title } = fieldsOf(settings);
      const written = filledText(text) || filledText(content);
      if (!written) return [];
      const id = `${type}-${number}`;
      return {
        id,
        type,
        sidebar: sidebars.get(id),
        title: filledText(title),
        content: verbatim(written, widgetUri(id)),
      };
    });
  });
}
