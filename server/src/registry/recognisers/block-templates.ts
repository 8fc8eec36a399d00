import { NULL, sourcedOf, textOf, toArray } from '../../php';
import type { SourcedText } from '../../text/sourced-text';
import { FactKind } from '../boot/fact';
import type { Recogniser } from '../recogniser';
import type { Details, NamedRegistration } from '../registration';

/** Its name is `plugin//slug`. */
export interface BlockTemplateRegistration extends NamedRegistration {
  readonly content?: SourcedText;
}

const BLOCK_TEMPLATE = new FactKind<Details<BlockTemplateRegistration>>('block-template');

/** Blocks and patterns are too many to read at the start, so their calls are only watched, and read when asked for. */
export const blockTemplates: Recogniser<{ readonly blockTemplates: readonly BlockTemplateRegistration[] }> = {
  triggers: ['register_block_template'],
  watches: `register_block_type register_block_type_from_metadata wp_register_block_metadata_collection
    wp_register_block_types_from_metadata_collection enqueue_block_editor_assets enqueue_block_assets do_blocks
    register_block_pattern unregister_block_pattern register_block_style unregister_block_style unregister_block_type
    wp_enqueue_block_style has_block block_template_part WP_Block_Type_Registry
    WP_Block_Patterns_Registry get_block_templates get_block_file_template pre_get_block_file_template
    get_template_part locate_template get_header get_footer get_sidebar get_search_form comments_template`.split(/\s+/),
  lists: (facts) => ({ blockTemplates: facts.registrations(BLOCK_TEMPLATE) }),
  functions: {
    register_block_template: (call, run) => {
      const args = toArray(call.argument(1, 'args') ?? NULL);
      const content = args.get('content');
      run.eachName(call, 'block-template', call.argument(0, 'template_name'), ({ sourced: name }) =>
        run.record(call, BLOCK_TEMPLATE, {
          name,
          label: textOf(args.get('title')) ?? name.text,
          content: content?.kind === 'string' ? sourcedOf(content) : undefined,
        }),
      );
    },
  },
};
