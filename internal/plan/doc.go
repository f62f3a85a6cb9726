// Package plan chooses which instances a program gets: their operation, structures, size and field, within what the
// program declares. It returns recipes, and builds nothing. No published id depends on it, so it is free to change.
//
// A [Domain] draws small recipes, climbs a [Ladder] of sizes, or fits a profile. All three find a size with the
// search in search.go, within the budgets of budgets.go.
package plan
