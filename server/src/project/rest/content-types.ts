// The routes that WordPress makes for post types and taxonomies with `show_in_rest`.
import { derived } from '../../base/derived';
import type { PhpClass } from '../../php';
import { TYPE_BASE, type TypeShape } from '../../registry/rest/core';
import { type RestCallback, type RestGap, type RestRoute, trimSlashes } from '../../registry/rest/route';
import { ArgumentReader, isTruthy, textOf } from '../../rewrite/arguments';
import type { Arguments, RewriteStep } from '../../rewrite/setup';
import type { Project } from '../project';

type TypeStep = RewriteStep & { readonly args: Arguments; readonly name: { readonly text: string } };

const USUAL_CONTROLLER = /^WP_REST_(?:Posts|Terms)_Controller(?=::|$)/i;

export const typeRoutesOf = derived((project: Project): { routes: RestRoute[]; gaps: RestGap[] } => {
  const types = new Map<string, TypeStep>();
  for (const step of project.registry.rewrites.steps) {
    if (step.kind === 'post-type' || step.kind === 'taxonomy') {
      const key = `${step.kind} ${step.name.text}`;
      if (step.certain || !types.has(key)) types.set(key, step);
    } else if ((step.kind === 'remove-post-type' || step.kind === 'remove-taxonomy') && step.certain)
      types.delete(`${step.kind.slice('remove-'.length)} ${step.name}`);
  }
  const all = [...types.values()].flatMap((step) => routesOfType(project, step));
  return { routes: all.filter((each) => 'pattern' in each), gaps: all.filter((each) => 'start' in each) };
});

function routesOfType({ core, code }: Project, step: TypeStep): (RestRoute | RestGap)[] {
  const { kind, name, location, certain } = step;
  const args = new ArgumentReader(step.args);
  const isShown = args.value('show_in_rest', false);
  if (isShown !== undefined && !isTruthy(isShown)) return [];
  const setting = (key: string, otherwise: string) => {
    const value = args.value(key, false);
    return value === undefined ? undefined : trimSlashes(textOf(value) || otherwise);
  };
  const [namespace, base] = [setting('rest_namespace', 'wp/v2'), setting('rest_base', name.text)];
  const subject = `the ${kind.replace('-', ' ')} ${name.text}`;
  if (namespace === undefined || base === undefined) {
    const start = namespace === undefined ? '/' : `/${namespace}/`;
    return [{ start, location, reason: `The path of ${subject} could not be worked out.` }];
  }
  const className = setting('rest_controller_class', '')?.replace(/^\\/, '');
  const controller = className ? code.findClass(className, location.uri) : undefined;
  const outermost = controller ? controller.ancestors.at(-1) : className;
  const isUsual =
    className === '' || (USUAL_CONTROLLER.test(outermost ?? '') && !controller?.findMethod('register_routes'));
  if (!isUsual)
    return [{ start: `/${namespace}/${base}`, location, reason: `A controller of its own serves ${subject}.` }];
  const doubt = certain && isShown ? undefined : `Whether the API has ${subject} could not be worked out.`;
  return core.routes.ofTypes[shapeOf(step)].map(({ pattern, endpoints }) => ({
    namespace,
    pattern: `/${namespace}${pattern.replace(TYPE_BASE, () => base)}`,
    endpoints: endpoints.map(({ methods, callback, permission }) => ({
      methods,
      callback: overridden(callback, controller),
      permission: overridden(permission ?? undefined, controller),
    })),
    location,
    doubt,
  }));
}

function shapeOf({ kind, args: { supports } }: TypeStep): TypeShape {
  if (kind === 'taxonomy') return 'taxonomy';
  const features = supports === false ? [] : isTruthy(supports) ? Object.values(supports!) : ['editor'];
  const hasEditor = features.includes('editor') || features.includes('autosave');
  if (features.includes('revisions')) return hasEditor ? 'editor-revisions' : 'revisions';
  return hasEditor ? 'editor' : 'plain';
}

function overridden(callback: RestCallback | undefined, controller: PhpClass | undefined): RestCallback | undefined {
  const method = callback && USUAL_CONTROLLER.test(callback.label) ? callback.label.split('::')[1] : undefined;
  const own = method === undefined ? undefined : controller?.findMethod(method);
  return own ? { label: own.label, declaration: own.location } : callback;
}
