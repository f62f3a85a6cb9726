# Reads equivalent.txt, then a log with a line for each mutant: outcome, file, line, mutated text, perhaps a note.
# The exit status is the verdict that .ci/mutate --help describes.
BEGIN { FS = "\t" }

# allowed returns the most survivors of n that pass: the 95th percentile of the binomial distribution for
# tests that miss a tenth. Healthy tests miss a little less, counting the equivalents that nobody has listed yet.
function allowed(n,    s, logTerm, sum) {
  logTerm = n * log(0.9) # the term itself would underflow
  for (s = 0; (sum += logTerm > -700 ? exp(logTerm) : 0) < 0.95; s++) logTerm += log((n - s) / (s + 1) / 9)
  return s
}

NR == FNR {
  if (NF == 3) equivalent[$1, $2] = 1
  next
}

{
  outcome = $1
  if (outcome == "survived" && ($2, $4) in equivalent) outcome = "equivalent"
  if (outcome == "survived") print "survived: " $2 ":" $3 ": " $4 ($5 ? "\t(" $5 ")" : "")
  if (outcome == "killed" && outside && ($2, $4) in equivalent) print "listed, yet killed: " $2 ":" $3 ": " $4
  part = $2
  sub(/\/[^\/]*$/, "", part)
  if (!(part in seen)) { seen[part] = 1; parts[++count] = part }
  tally[part, outcome]++
  tally["total", outcome]++
}

END {
  parts[++count] = "total"
  format = "%-26s %9s %8s %7s %10s %9s %6s\n"
  printf format, "", "unsampled", "invalid", "killed", "equivalent", "survived", "died"
  for (i = 1; i <= count; i++) {
    part = parts[i]
    killed = tally[part, "killed"] + 0
    survived = tally[part, "survived"] + 0
    tried = killed + survived
    printf format, part, tally[part, "unsampled"] + 0, tally[part, "invalid"] + 0, killed,
      tally[part, "equivalent"] + 0, survived, tried ? sprintf("%.1f%%", 100 * killed / tried) : "-"
  }
  most = allowed(tried)
  failed = killed == 0 || survived > most
  printf "%s: %d of %d survived, and the run fails at %d%s\n", failed ? "FAIL" : "PASS", survived, tried, most + 1,
    killed ? "" : " or if none dies"
  exit failed
}
