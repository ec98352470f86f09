#!/usr/bin/env bash
# Runs the conformance suite on another major version of Node, which the `node` package provides. The configurations
# are those that lean on the host: V8's flags and code cache, wasm exceptions, and zlib's handles.
set -euo pipefail
cd "$(dirname "$0")/.."

major=${1:?name a major version of Node, such as 24}
folder=$PWD/node_modules/.cache/node-$major
npm install --prefix "$folder" --no-audit --no-fund --no-save "node@$major"
export PATH=$folder/node_modules/node/bin:$PATH
node --version | grep "^v$major\."
node node_modules/vitest/vitest.mjs run test/conformance test/jdk/programs -t 'default$|lazy-eh.*-Xcomp|Compression'
