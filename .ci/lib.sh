# shellcheck shell=bash
# Shared by the scripts in this folder. Sourcing it moves to the repository's root.

set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# shellcheck disable=SC2034 # read by the scripts that source this one
module=$(go list -m)
cache=${DERIVCODES_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/derivcodes}
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
export PYTHONDONTWRITEBYTECODE=1

die() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# usage prints the comment that opens the running script.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' ".ci/${0##*/}"
}

# wrong_call explains a mistake on the command line.
wrong_call() {
  echo "${0##*/}: $*" >&2
  usage >&2
  exit 2
}

# run_steps runs the function step_NAME for each NAME given, or for all of $steps if none is.
# It goes on after a failure, so that one run reports everything that is wrong.
run_steps() {
  local name status start chosen failed=()
  for name; do
    case $name in
      -h | --help) usage && echo "Steps: ${steps:?}" && exit ;;
      *) [[ " $steps " == *" $name "* ]] || wrong_call "no step '$name'; the steps are: $steps" ;;
    esac
  done
  read -ra chosen <<<"${*:-$steps}"
  for name in "${chosen[@]}"; do
    echo "=== $name"
    start=$SECONDS
    # Inside an "if" or before "||", bash would ignore failures within the step.
    set +e
    (set -e && "step_$name") </dev/null
    status=$?
    set -e
    ((status == 0)) || failed+=("$name")
    echo "--- $name: exit $status after $((SECONDS - start)) s"
  done
  ((${#failed[@]} == 0)) || die "failed: ${failed[*]}"
}

# need_go_tool puts PACKAGE at VERSION on the PATH, building it unless it is already there.
need_go_tool() {
  local package=$1 version=$2 found
  PATH=$cache/bin:$PATH:$(go env GOPATH)/bin
  if found=$(command -v "${package##*/}") && [[ $(go version -m "$found") == *$'\t'"$version"$'\t'* ]]; then
    return
  fi
  GOBIN=$cache/bin go install "$package@$version"
  hash -r
}

# need_debian installs each missing COMMAND, given as COMMAND or COMMAND=PACKAGE.
need_debian() {
  local entry missing=() as_root=()
  PATH=$PATH:$cache/debian/usr/bin
  export PYTHONPATH=$cache/debian/usr/lib/python3/dist-packages
  for entry; do
    command -v "${entry%=*}" >/dev/null || missing+=("${entry#*=}")
  done
  ((${#missing[@]})) || return 0
  command -v apt-get >/dev/null || die "please install: ${missing[*]}"
  if ((EUID != 0)); then
    sudo -n true 2>/dev/null || { unpack_debian "${missing[@]}"; return; }
    as_root=(sudo -n)
  fi
  "${as_root[@]}" apt-get -qq update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o DPkg::Lock::Timeout=120 install --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack_debian unpacks packages and their missing dependencies into the cache, which needs no root.
unpack_debian() {
  local state deb apt
  state=$(mktemp -d -p "$scratch")
  mkdir -p "$state"/{lists,archives}/partial "$cache/debian"
  apt=(apt-get -qq -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o Debug::NoLocking=1)
  "${apt[@]}" update
  "${apt[@]}" install --download-only --no-install-recommends "$@"
  for deb in "$state"/archives/*.deb; do
    dpkg-deb --extract "$deb" "$cache/debian"
  done
}
