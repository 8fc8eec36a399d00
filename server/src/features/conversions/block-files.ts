// The files of a block that stands for a shortcode. None of them needs a build.
import { phpString } from '../routers/scaffold/php-string';

export interface BlockAttribute {
  readonly name: string;
  /** Its name in the shortcode. Absent for the enclosed content. */
  readonly from?: string;
  readonly default: string;
}

export interface BlockDraft {
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly tag: string;
  readonly attributes: readonly BlockAttribute[];
  /** The callback's name, if it can be called without the shortcode. */
  readonly callable?: string;
}

const EDITOR_SCRIPTS = ['wp-blocks', 'wp-block-editor', 'wp-components', 'wp-element', 'wp-server-side-render'];

export function blockFiles(draft: BlockDraft): Record<string, string> {
  return {
    'render.php': renderCode(draft),
    'block.json': `${JSON.stringify(metadataOf(draft), undefined, '\t')}\n`,
    'editor.js': editorCode(draft),
    'editor.asset.php': `<?php
return array(
	'dependencies' => array( ${EDITOR_SCRIPTS.map(phpString).join(', ')} ),
	'version'      => (string) filemtime( __DIR__ . '/editor.js' ),
);
`,
  };
}

function metadataOf({ name, title, description, tag, attributes }: BlockDraft): object {
  return {
    apiVersion: 3,
    name,
    title,
    category: 'widgets',
    icon: 'shortcode',
    description,
    keywords: [tag],
    attributes: Object.fromEntries(attributes.map((each) => [each.name, { type: 'string', default: each.default }])),
    // It prints no wrapper of its own, so a class would have nowhere to go.
    supports: { html: false, customClassName: false },
    editorScript: 'file:./editor.js',
    render: 'file:./render.php',
  };
}

function renderCode({ tag, attributes, callable }: BlockDraft): string {
  const named = attributes.filter(({ from }) => from !== undefined);
  const enclosed = attributes.find(({ from }) => from === undefined);
  const collecting = `

// Only what was changed is passed on, so that the callback's own defaults keep their types.
$names = array(
${named.map(({ name, from }) => `\t${phpString(name)} => ${phpString(from!)},`).join('\n')}
);
foreach ( $names as $in_block => $in_shortcode ) {
	if ( $attributes[ $in_block ] !== $block->block_type->attributes[ $in_block ]['default'] ) {
		$atts[ $in_shortcode ] = $attributes[ $in_block ];
	}
}`;
  const callback = callable
    ? `${phpString(callable)};`
    : `$GLOBALS['shortcode_tags'][ ${phpString(tag)} ] ?? null; // The shortcode has to stay registered.`;
  return `<?php
/**
 * Prints the block through the shortcode's callback.
 *
 * @var array    $attributes
 * @var WP_Block $block
 */

defined( 'ABSPATH' ) || exit;

$atts = array();${named.length > 0 ? collecting : ''}

$callback = ${callback}
if ( is_callable( $callback ) ) {
	// phpcs:ignore WordPress.Security.EscapeOutput -- The callback returns HTML.
	echo call_user_func( $callback, $atts, ${enclosed ? `wp_kses_post( $attributes[${phpString(enclosed.name)}] )` : "''"}, ${phpString(tag)} );
}
`;
}

function editorCode({ name, title, attributes }: BlockDraft): string {
  const fields = attributes.map(
    (each) => `field( components.${each.from === undefined ? 'TextareaControl' : 'TextControl'}, '${each.name}' )`,
  );
  const controls = `
				el(
					blockEditor.InspectorControls,
					null,
					el(
						components.PanelBody,
						{ title: '${title}' },
						${fields.join(',\n\t\t\t\t\t\t')}
					)
				),`;
  const field = `
			const field = ( Control, name ) =>
				el( Control, {
					label: name,
					value: attributes[ name ],
					onChange: ( value ) => setAttributes( { [ name ]: value } ),
				} );`;
  return `( ( { blocks, blockEditor, components, element, serverSideRender } ) => {
	const el = element.createElement;

	blocks.registerBlockType( '${name}', {
		edit: function Edit( { attributes${fields.length > 0 ? ', setAttributes' : ''} } ) {${fields.length > 0 ? field : ''}
			return el(
				'div',
				blockEditor.useBlockProps(),${fields.length > 0 ? controls : ''}
				el( components.Disabled, null, el( serverSideRender, { block: '${name}', attributes } ) )
			);
		},
		save: () => null,
	} );
} )( window.wp );
`;
}
