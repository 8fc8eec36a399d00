// Large packages that few starts need get bundles of their own, which load when one of their exports is first used.
const PACKAGES = ['htmlparser2', 'iconv-lite', 'mysql2', 'php-parser'];

const bundleOf = (name) => `package-${name}`;

export const DEFERRED_ENTRIES = Object.fromEntries(PACKAGES.map((name) => [bundleOf(name), name]));

/** An esbuild plugin that puts a stand-in, with a getter for each export, where such a package is imported. */
export const loadingWhenUsed = {
  name: 'deferred packages',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${PACKAGES.join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'deferred',
    }));
    build.onResolve({ filter: /./, namespace: 'deferred' }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /./, namespace: 'deferred' }, async ({ path: name }) => {
      const real = await import(name);
      return {
        contents: `
          let loaded;
          const load = () => (loaded ??= require('./${bundleOf(name)}.js'));
          for (const key of ${JSON.stringify(Object.keys(real.default ?? real))})
            Object.defineProperty(exports, key, { enumerable: true, get: () => load()[key] });`,
      };
    });
  },
};
