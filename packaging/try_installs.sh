#!/usr/bin/env bash
# Builds and installs the last commit in every supported way, outside the checkout, and runs the smoke script on each.
# Arguments go to the smoke script.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The executable itself, since `deno install` writes a command that looks for it on the PATH.
deno=$(npx -y deno@2.9.6 eval 'console.log(Deno.execPath())')
export PATH="$(dirname "$deno"):$PATH" NO_COLOR=1 npm_config_fund=false npm_config_audit=false
smoke_options=("$@")
smoke() { deno run -A --config "$root/deno.json" "$root/scripts/smoke.ts" ${smoke_options[@]+"${smoke_options[@]}"} "$1"; }
step() { echo "== $1 (at $SECONDS s)"; }

git clone -q "$root" "$work/clone"
cd "$work/clone"

step "deno compile embeds every file"
# Any executable will do as the base binary for this, although the result does not start.
DENORT_BIN=$deno deno task -q compile --output "$work/compiled" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
for file in mod.ts fe/*.fe $(git ls-files 'lib/*_worker.ts' 'gpu/*_worker.ts'); do
  name=$(basename "${file/%.ts/.js}")
  grep -aqF "{\"n\":\"$name\"" "$work/compiled" || { echo "$name is not embedded." >&2; exit 1; }
done

step "The self-extracting executable"
deno task -q compile --offline --output "$work/lamella"
printf '#!/bin/sh\nXDG_CACHE_HOME="%s/cache" exec "%s/lamella" "$@"\n' "$work" "$work" >"$work/in_own_cache"
chmod +x "$work/in_own_cache"
smoke "$work/in_own_cache"

step "deno install"
deno install -q -g -A --config deno.json --name lamella --root "$work/deno_root" cli.ts
smoke "$work/deno_root/bin/lamella"

try_npm() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{}' >package.json
  npm install --silent "$2"
  smoke node_modules/.bin/lamella
  echo 'import { Evolver } from "lamella"; using ev = Evolver.load("cube"); console.log(ev.area);' >main.ts
  echo '// @ts-expect-error: the types must have come too.
const text: string = ev.area;' >>main.ts
  [ "$(deno run -q -A --check main.ts)" = 6 ]
  echo "ok      import from Deno"
}

step "npm install of a tarball"
npm pack --silent --pack-destination "$work" >/dev/null
try_npm from_tarball "$work"/lamella-*.tgz

step "npm install of a git URL"
try_npm from_git "git+file://$work/clone"
step "All installs work"
