#!/usr/bin/env bash
# Installs the real parts that the tests run against. Where it cannot, the tests that need them are skipped.
set -euo pipefail

packages=(mosquitto socat ngspice postgresql chromium openssl poppler-utils)

command -v npm >/dev/null || packages+=(npm)

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian. For the full tests, install: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done

if ((${#missing[@]})); then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update --quiet=2
  "${as_root[@]}" apt-get install --yes --quiet=2 --no-install-recommends "${missing[@]}"
fi
