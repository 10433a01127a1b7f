#!/usr/bin/env bash
# Installs the real parts that the tests run against. Where it cannot, the tests that need them are skipped.
set -euo pipefail

packages=(mosquitto socat ngspice postgresql chromium openssl poppler-utils)

command -v npm >/dev/null || packages+=(npm)

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian. For the full tests, install: ${packages[*]} and KiCad 9 or later" >&2
  exit 0
fi

as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")

missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
    missing+=("$package")
done

if ((${#missing[@]})); then
  "${as_root[@]}" apt-get update --quiet=2
  "${as_root[@]}" apt-get install --yes --quiet=2 --no-install-recommends "${missing[@]}"
fi

# Whether apt, with the options given, offers a KiCad that can read the schematics.
offers_kicad() {
  local version
  version=$(LC_ALL=C apt-cache "$@" policy kicad | awk '$1 == "Candidate:" { print $2 }')
  [[ $version == [0-9]* ]] && dpkg --compare-versions "$version" ge 9
}

# From the system's own release if that is new enough, or else from its backports on the same mirror.
# The backports' source stays in a scratch folder, so the system's sources are left as they are.
install_kicad() {
  local scratch=$1 options=() codename mirror
  "${as_root[@]}" apt-get update --quiet=2 || return 1
  if ! offers_kicad; then
    codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release | tr -d '"')
    # shellcheck disable=SC2016 # apt expands this itself.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $codename" | sed -n 1p)
    [[ -n $mirror ]] || return 1

    chmod 755 "$scratch"
    # This file takes the place of sources.list, so it carries that file's lines too.
    cat /etc/apt/sources.list >"$scratch/backports.list" 2>/dev/null || true
    if ! grep -qs "^[^#]*$codename-backports" /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; then
      printf '\ndeb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n' \
        "$mirror" "$codename-backports" >>"$scratch/backports.list"
    fi

    options=(-o "Dir::Etc::SourceList=$scratch/backports.list")
    "${as_root[@]}" apt-get "${options[@]}" update --quiet=2 || return 1
    options+=(--target-release "$codename-backports")
    offers_kicad "${options[@]}" || return 1
  fi

  # The schematics carry their own symbols. The libraries and 3D models are only recommended, so they stay out.
  "${as_root[@]}" apt-get "${options[@]}" install --yes --quiet=2 --no-install-recommends --no-remove kicad
}

if ! command -v kicad-cli >/dev/null; then
  scratch=$(mktemp -d)
  install_kicad "$scratch" || echo "KiCad 9 could not be installed, so the schematics' tests are skipped." >&2
  rm -rf "$scratch"
fi
