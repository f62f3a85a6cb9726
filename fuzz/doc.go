// Package fuzz holds the native fuzz targets, and exports nothing.
// docs/properties.md says how to run them.
package fuzz
