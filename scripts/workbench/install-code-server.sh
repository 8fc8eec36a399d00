#!/usr/bin/env bash
# Installs code-server VERSION, a real VS Code workbench, into the empty or missing folder DIR from npm alone.
#
#   install-code-server.sh VERSION DIR
set -euo pipefail

version=$1
dir=$2
vscode=$dir/lib/vscode
quiet=(--no-audit --no-fund --loglevel=error)
mkdir -p "$dir"
cd "$dir"

# Unpacked rather than installed as a dependency, so that its three shrinkwrap files apply.
tarball=$(npm pack --silent "code-server@$version")
tar -xzf "$tarball" --strip-components=1 --no-same-owner
rm "$tarball"

# No install scripts: some download binaries, and one needs headers for a feature that goes unused.
for folder in "$dir" "$vscode" "$vscode/extensions"; do
  (cd "$folder" && npm install --omit=dev --ignore-scripts "${quiet[@]}")
done

export npm_config_build_from_source=true JOBS=max
prefix=$(node -p 'path.resolve(process.execPath, "../..")')
if [ -f "$prefix/include/node/node.h" ]; then export npm_config_nodedir=$prefix; fi # or node-gyp downloads headers
npm rebuild argon2 "${quiet[@]}"
for module in @vscode/spdlog native-watchdog node-pty; do
  (cd "$vscode" && npm explore "$module" -- node-gyp rebuild) >build.log 2>&1 || { tail -n 40 build.log >&2; exit 1; }
done
ln -sfn node_modules "$vscode/node_modules.asar"

# File search runs this binary.
mkdir -p "$vscode/node_modules/@vscode/ripgrep/bin"
ln -sfn "$(command -v rg)" "$vscode/node_modules/@vscode/ripgrep/bin/rg"

# Fail here, not later in a browser, if a native module does not load.
node -e 'require("argon2")'
cd "$vscode"
node --input-type=commonjs -e 'for (const name of ["@vscode/spdlog", "native-watchdog", "node-pty", "@parcel/watcher"]) require(name)'
