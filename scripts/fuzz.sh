#!/usr/bin/env bash
# Usage: scripts/fuzz.sh [SECONDS [TARGET...]]
# Runs each fuzz target. An input that fails is left in fuzz/artifacts.
set -euo pipefail
cd "$(dirname "$0")/../fuzz"

seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(patterns attributes lexers)

cargo fuzz --version >/dev/null 2>&1 || cargo install cargo-fuzz --locked
# The sanitizer's flags are unstable, and this allows them on a stable compiler.
export RUSTC_BOOTSTRAP=1
# Each lexer takes seconds to build with it.
export LEXGEN_SETS=${LEXGEN_SETS:-50}
for target in "${targets[@]}"; do
    mkdir -p "corpus/$target"
    [ ! -d "seeds/$target" ] || cp "seeds/$target"/* "corpus/$target"
    # The generator has no `unsafe`, and runs many times faster without a sanitizer.
    sanitizer=$([ "$target" = lexers ] && echo address || echo none)
    cargo fuzz run -O --debug-assertions --sanitizer $sanitizer "$target" -- \
        -max_total_time="$seconds" -max_len=600 -len_control=10 -timeout=120
done
