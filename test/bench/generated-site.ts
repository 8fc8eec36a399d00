import { folderWith } from '../support/folder';

const FILES_PER_PLUGIN = 400;
const METHODS_PER_CLASS = 14;

/** Plugins in the proportions of real ones: a few files register things, and most are classes that do other work. */
export function generateSite(plugins) {
  const files = {};
  for (let plugin = 0; plugin < plugins; plugin++) {
    const folder = `wp-content/plugins/plugin-${plugin}`;
    files[`${folder}/plugin-${plugin}.php`] = mainFile(plugin);
    files[`${folder}/src/Routing.php`] = routingFile(plugin);
    files[`${folder}/src/Shortcodes.php`] = shortcodesFile(plugin);
    for (let index = 3; index < FILES_PER_PLUGIN; index++) {
      files[`${folder}/src/Part${index % 20}/Service${index}.php`] = serviceFile(plugin, index);
    }
  }
  return folderWith(files);
}

const mainFile = (n) => `<?php
/* Plugin Name: Plugin ${n} */
namespace Plugin${n};

const PREFIX = 'p${n}_';
require_once __DIR__ . '/src/Routing.php';
require_once __DIR__ . '/src/Shortcodes.php';
add_action( 'plugins_loaded', function () {
	new Routing( 'section-${n}' );
	add_action( 'init', array( Shortcodes::class, 'register' ) );
} );
`;

const routingFile = (n) => `<?php
namespace Plugin${n};

class Routing {
	private $views = array( 'list', 'map', 'edit' );

	public function __construct( private string $base ) {
		add_action( 'init', array( $this, 'rules' ) );
		add_filter( 'query_vars', fn( $vars ) => array( ...$vars, PREFIX . 'id', PREFIX . 'view' ) );
	}

	public function rules() {
		register_post_type( PREFIX . 'item', array( 'public' => true, 'has_archive' => true ) );
		foreach ( $this->views as $view ) {
			add_rewrite_rule( "^{$this->base}/$view/([0-9]+)/?$", 'index.php?' . PREFIX . 'id=$matches[1]&' . PREFIX . "view=$view", 'top' );
		}
	}
}
`;

const shortcodesFile = (n) => `<?php
namespace Plugin${n};

class Shortcodes {
	public static function register() {
		add_shortcode( 'plugin_${n}', array( __CLASS__, 'render' ) );
		foreach ( array( 'box', 'list', 'link' ) as $name ) {
			add_shortcode( PREFIX . $name, array( __CLASS__, 'render' ) );
		}
	}

	public static function render( $atts ) {
		$atts = shortcode_atts( array( 'title' => '', 'limit' => 5 ), $atts );
		return '<h2>' . esc_html( $atts['title'] ) . '</h2>';
	}
}
`;

const serviceFile = (n, index) => `<?php
namespace Plugin${n}\\Part${index % 20};

class Service${index} {
	protected $settings = array( 'limit' => ${index}, 'order' => 'ASC' );
${Array.from({ length: METHODS_PER_CLASS }, (_, method) => serviceMethod(n, method)).join('')}}
`;

const serviceMethod = (n, method) => `
	/**
	 * Collects the rows of report ${method}.
	 */
	public function rows_${method}( array $items, $limit = 10 ) {
		$rows = array();
		foreach ( $items as $key => $item ) {
			if ( isset( $item['label'] ) && count( $rows ) < $limit ) {
				$rows[ $key ] = sprintf( '%s (%d)', trim( $item['label'] ), $this->settings['limit'] );
			}
		}
		return apply_filters( 'p${n}_rows_${method}', $rows );
	}
`;
