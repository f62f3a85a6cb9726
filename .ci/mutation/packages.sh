# shellcheck shell=bash

# packages_for prints, nearest first, the packages whose tests meet a mutant of each FOLDER, given from the root.
packages_for() {
  local folder
  for folder; do
    echo "./$folder"
    case $folder/ in
      ref/*) printf '%s\n' ./internal/judge ./fast ;;
      fast/*/) echo ./fast ;;
    esac
  done | awk '!seen[$0]++'
}

# limited_test runs the short tests of some packages under the limits that kill a mutant.
limited_test() {
  "$REAL_GO" test -short -vet=off -count=1 -failfast -timeout 3m -exec "$MUTATION_LIMITS" "$@" 2>&1
}
