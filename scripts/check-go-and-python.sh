#!/usr/bin/env bash
# Checks all Go and Python code with Debian's tools: gofmt, go vet, black, flake8 and mypy.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

files() { git ls-files --cached --others --exclude-standard -- "$@"; }

mapfile -t go < <(files '*.go')
gofmt -d "${go[@]}" | tee "$scratch/unformatted"
[[ ! -s $scratch/unformatted ]]
mkdir -p "$scratch/src/holomush"
cp -r sdk/go "$scratch/src/holomush/plugin"
export GO111MODULE=off GOPATH=$scratch:/usr/share/gocode
go vet holomush/plugin/...
files '*.go' ':!sdk/go' | xargs dirname | sort -u | sed 's|^|./|' | xargs go vet

mapfile -t python < <(files '*.py' ':!*/gen/*')
config=sdk/python/pyproject.toml
/usr/bin/python3 -m black --quiet --check --diff --config $config "${python[@]}"
/usr/bin/python3 -m flake8 --max-line-length 100 "${python[@]}"
mypy() { MYPYPATH=sdk/python /usr/bin/python3 -m mypy --config-file $config --cache-dir "$scratch/mypy" "$@"; }
mypy --package holomush_plugin
# One at a time, since most are called main.py.
files '*.py' ':!sdk/python' | while read -r program; do mypy "$program"; done
