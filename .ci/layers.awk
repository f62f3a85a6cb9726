# Reads lines of "importer imported" and fails if an import breaks the layering that
# docs/maintaining.md describes. Set module to the module's path with a final slash.

BEGIN {
  rank["spec"] = 1
  rank["ref"] = rank["internal/sizes"] = rank["internal/seq"] = rank["internal/has"] = 2
  rank["internal/alg"] = 3
  rank["internal/request"] = 4
  rank["internal/cases"] = rank["internal/paper"] = 5
  rank["internal/plan"] = rank["fast"] = 6
  rank["internal/judge"] = 7
  rank["props"] = rank["vectors"] = 8
  rank["internal"] = 9
  rank["cmd/dercheck"] = rank["cmd/genvectors"] = rank["fuzz"] = rank["examples"] = 10
}

# part returns the longest ranked folder that holds the package.
function part(path) {
  path = substr(path, length(module) + 1)
  while (!(path in rank) && sub("/[^/]*$", "", path)) {}
  return path
}

function refuse(reason) {
  print $1 " imports " $2 ": " reason
  failed = 1
}

!(part($1) in rank) { refuse("the importer has no layer"); next }
index($2, module) != 1 || part($1) == part($2) { next }
part($1) == "fast" && part($2) != "spec" { refuse("fast shares nothing but spec"); next }
rank[part($1)] <= rank[part($2)] { refuse("imports may only point to a lower layer") }

END { exit failed || NR == 0 }
