#!/bin/sh
# Print the path of a Chromium, and install Debian's first if there is none and this is root.
set -eu

if [ -n "${CHROMIUM:-}" ]; then
    command -v "$CHROMIUM" && exit
    echo "CHROMIUM=$CHROMIUM is not a program that can be run." >&2
    exit 1
fi
for name in chromium chromium-browser google-chrome; do
    command -v "$name" && exit
done
if [ "$(id -u)" = 0 ] && command -v apt-get > /dev/null; then
    echo "Installing Chromium." >&2
    export DEBIAN_FRONTEND=noninteractive
    apt="apt-get -qq -o DPkg::Lock::Timeout=120 -o Acquire::Retries=3"
    $apt update >&2 || true  # one source that is down need not be Chromium's
    $apt install --yes --no-install-recommends chromium > /dev/null && command -v chromium && exit
fi
echo "The browser tests need Chromium or Chrome, and could not install it." >&2
echo "Put one on PATH, or name it: make test-playground CHROMIUM=/path/to/chrome" >&2
exit 1
