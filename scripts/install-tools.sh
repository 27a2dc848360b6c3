#!/bin/sh
# Installs those of the named tools that are missing, through apt or Homebrew.
set -eu

is_installed() {
  case $1 in
    opensta) command -v sta ;;
    qflow-tech-osu018) ls /usr/share/qflow/tech/osu018 ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

missing=
for tool in "$@"; do
  is_installed "$tool" || missing="$missing $tool"
done
[ -n "$missing" ] || exit 0

if command -v apt-get >/dev/null 2>&1; then
  sudo=
  [ "$(id -u)" -eq 0 ] || sudo=sudo
  echo "Installing missing tools with apt-get:$missing"
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $missing
elif command -v brew >/dev/null 2>&1; then
  for tool in $missing; do
    case $tool in
      ghdl | chromium | opensta | qflow-tech-osu018)
        echo "note: $tool is not installed through Homebrew; its tests need it from its own project" >&2 ;;
      *)
        echo "Installing $tool with Homebrew"
        brew install "$(echo "$tool" | sed 's/iverilog/icarus-verilog/')" ;;
    esac
  done
else
  echo "error: found neither apt-get nor brew; install these yourself:$missing" >&2
  exit 3
fi
