export const onRest = (body) => `add_action('rest_api_init', function () {\n${body}\n});`;

export const route = (path, callback, methods = "'GET'", namespace = 'shop/v1') =>
  `register_rest_route('${namespace}', '${path}', ['methods' => ${methods}, 'callback' => '${callback}', 'permission_callback' => '__return_true']);`;

export const SHOP = `
function list_items() { return ['tern']; }
function one_item($request) { return ['id' => $request['id']]; }
function sign_up() {}
class Orders extends WP_REST_Controller {
  function __construct() { $this->namespace = 'shop/v1'; $this->rest_base = 'orders'; }
  function register_routes() {
    register_rest_route($this->namespace, '/' . $this->rest_base, [
      ['methods' => WP_REST_Server::EDITABLE, 'callback' => [$this, 'save'], 'permission_callback' => [$this, 'may']],
      'schema' => [$this, 'get_public_item_schema'],
    ]);
  }
  function save() { return 1; }
  function may() { return false; }
}
${onRest(`${route('/items', 'list_items')}\n${route('/items/(?P<id>\\d+)', 'one_item')}\n(new Orders())->register_routes();`)}
add_action('init', function () {
  register_post_type('boat', ['show_in_rest' => true, 'rest_base' => 'boats']);
  register_post_type('secret', ['public' => true]);
});
if (is_admin()) add_action('wp_ajax_sign_up', 'sign_up');`;
