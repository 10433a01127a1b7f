#!/usr/bin/env bash
# The format check, the analyzers and every test. Arguments are passed on to `dotnet test`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-test-tools.sh

dotnet restore --locked-mode
dotnet build --no-restore --configuration Release

dotnet format FatigueMonitor.sln --no-restore --verify-no-changes

# The examples, the schematic and the board's own projects are not part of that build.
dotnet format whitespace --folder --exclude artifacts node_modules --verify-no-changes

# The dashboard is served as written, so Node only lints it and checks its types.
if command -v npm >/dev/null; then
  npm ci --silent --ignore-scripts
  npm run --silent check
else
  echo "npm is not installed, so the dashboard's lint and type check are skipped." >&2
fi

log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
DOTNET_CLI_UI_LANGUAGE=en dotnet test tests/FatigueMonitor.Tests --no-build --configuration Release --tl:off "$@" | tee "$log" || status=$?

sed -nE 's/.*Failed: +([0-9]+), Passed: +([0-9]+), Skipped: +([0-9]+).*/\2 passed, \1 failed, \3 skipped/p' "$log" | tail -n 1
exit "$status"
