#!/usr/bin/env bash
# Plots both schematics, and records the checksums by which a test knows that the plots are current.
set -euo pipefail
cd "$(dirname "$0")"

for design in ad4130 ads1220; do
  # Sheets 4 and 5 repeat sheet 3 for the other two gauges.
  kicad-cli sch export pdf --pages 1,2,3 --no-background-color --exclude-pdf-property-popups \
    --output "$design.pdf" "kicad/$design.kicad_sch"
done

sha256sum kicad/*.kicad_sch ad4130.pdf ads1220.pdf >plots.sha256
