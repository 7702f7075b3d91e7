#!/bin/sh
# Makes sure of bats-core 1.7 or later: from the system's packages if that can be done without a
# question, and otherwise as a copy in bin/bats.
set -eu
PATH=$PWD/bin/bats/bin:$PATH
RELEASE=https://github.com/bats-core/bats-core/archive/refs/tags/v1.11.1.tar.gz

have() {
    command -v "$1" >/dev/null 2>&1
}

recent_bats() {
    have bats && bats --version | awk -F '[ .]' '{ exit !($2 > 1 || ($2 == 1 && $3 >= 7)) }'
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else have sudo && sudo -n "$@"; fi
}

from_packages() {
    if have apt-get; then
        as_root apt-get update -qq && as_root apt-get install -y -qq --no-install-recommends bats
    elif have dnf; then
        as_root dnf install -y bats
    elif have apk; then
        as_root apk add bats
    elif have pacman; then
        as_root pacman -S --noconfirm bats
    else
        have brew && brew install bats-core
    fi
}

from_release() {
    mkdir -p bin/bats
    { if have curl; then curl -fsSL "$RELEASE"; else wget -qO- "$RELEASE"; fi; } | tar -xzf - -C bin/bats --strip-components=1
}

recent_bats || { from_packages && recent_bats; } || { from_release && recent_bats; } || {
    echo 'bats-core 1.7 or later could not be installed; see https://bats-core.readthedocs.io' >&2
    exit 1
}
