// Custom Post Type UI keeps all post types in one option and all taxonomies in another, with "true" and "false" as text.
import type { Arguments } from '../../rewrite/setup';
import { optionLocation } from '../../site/dump/documents';
import { fieldsOf, filledText, isFilled, itemsOf } from '../../site/option-values';
import type { Options, OptionValue } from '../../site/site';
import { type PluginAdapter, storedName, type StoredType } from './adapter';
import { restArguments } from './rest-arguments';

const KINDS = [
  { kind: 'taxonomy', option: 'cptui_taxonomies', priority: 9, hook: 'cptui_pre_register_taxonomy' },
  { kind: 'post-type', option: 'cptui_post_types', priority: 10, hook: 'cptui_pre_register_post_type' },
] as const;

export const cptUi: PluginAdapter = {
  name: 'Custom Post Type UI',
  plugin: /(?:^|\/)custom-post-type-ui\.php$/,
  types: {
    registrars: /^cptui_register_single_(?:post_type|taxonomy)$/,
    yields: false,
    read: ({ site }) =>
      site.database &&
      KINDS.flatMap(({ kind, option, priority, hook }) =>
        itemsOf(site.options[option])
          .map(fieldsOf)
          .flatMap((settings): StoredType[] => {
            const name = filledText(settings.name);
            const location = optionLocation(option);
            const args = kind === 'taxonomy' ? taxonomyArguments(settings) : postTypeArguments(settings);
            const objectTypes = itemsOf(settings.object_types).map(String);
            const filter = { hook, others: [name, settings, objectTypes] };
            const type = { kind, args, objectTypes, location, priority, filter, certain: true };
            return name ? [{ ...type, name: storedName(name, location) }] : [];
          }),
      ),
  },
};

function isOn(value: OptionValue | undefined): boolean {
  return isFilled(value) && value !== 'false';
}

/** For the settings that follow another when they were left empty. */
function isOnOr(value: OptionValue | undefined, otherwise: boolean): boolean {
  return isFilled(value) ? isOn(value) : otherwise;
}

function commonArguments(settings: Options, isPublic: boolean, rewrite: Arguments = {}): Arguments {
  return {
    label: filledText(settings.label),
    public: isPublic,
    publicly_queryable: isOnOr(settings.publicly_queryable, isPublic),
    hierarchical: isOn(settings.hierarchical),
    ...restArguments(settings, isOn(settings.show_in_rest)),
    rewrite: isOn(settings.rewrite) && {
      slug: filledText(settings.rewrite_slug) || filledText(settings.name),
      with_front: isOn(settings.rewrite_withfront ?? true),
      ...rewrite,
    },
  };
}

function postTypeArguments(settings: Options): Arguments {
  const isPublic = isOn(settings.public);
  return {
    ...commonArguments(settings, isPublic),
    query_var: filledText(settings.query_var_slug) || isOn(settings.query_var),
    exclude_from_search: isOnOr(settings.exclude_from_search, !isPublic),
    has_archive: isOn(settings.has_archive) && (filledText(settings.has_archive_string) || true),
  };
}

function taxonomyArguments(settings: Options): Arguments {
  return {
    ...commonArguments(settings, isOnOr(settings.public, true), { hierarchical: isOn(settings.rewrite_hierarchical) }),
    query_var: isOn(settings.query_var) && (filledText(settings.query_var_slug) || true),
  };
}
