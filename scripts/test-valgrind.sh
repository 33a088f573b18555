#!/usr/bin/env bash
# Runs the tests of the vector scans and of the hidden items under valgrind, in a release build.
set -euo pipefail
cd "$(dirname "$0")/.."

command -v valgrind >/dev/null || { echo "error: valgrind is not installed" >&2; exit 2; }
# A vector load that is only partly inside its allocation is an error too.
runner='target."cfg(all())".runner = ["valgrind", "-q", "--error-exitcode=1", "--partial-loads-ok=no"]'

cargo --config "$runner" test --release -p lexgen-machine --lib --features std
cargo --config "$runner" test --release -p lexgen-tests --test cases
cargo --config "$runner" test --release -p lexgen-tests --test limits -- soundness streams
