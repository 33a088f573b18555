#!/usr/bin/env bash
# Runs the vector scans and whole lexers with NEON, under qemu on x86-64 Debian 12.
# It installs Debian's own rustc, which has a standard library for arm64, and a cross linker.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(rustc-web libstd-rust-web-dev:arm64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    sudo=$([ "$(id -u)" = 0 ] || echo sudo)
    $sudo dpkg --add-architecture arm64
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${packages[@]}"
fi

export RUSTC=/usr/bin/rustc CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-target}/neon"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
# No `-L`: the cross compiler's loader with the system's arm64 libc hangs on starting a thread.
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64

cargo test --target aarch64-unknown-linux-gnu -p lexgen-machine --lib --features std
cargo test --target aarch64-unknown-linux-gnu -p lexgen-differential --test differential
