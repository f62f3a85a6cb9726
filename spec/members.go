package spec

import (
	"reflect"
	"strings"
	"sync"
)

// key is the JSON side of a struct field, as its tags give it.
type key struct {
	name          string
	optional      bool // may be absent or null, and is left out when zero
	nullableItems bool // a word whose columns may be null
	positive      bool // a count for which 0 would pass for absence
}

var keysByType sync.Map

func keysOf(t reflect.Type) []key {
	if keys, ok := keysByType.Load(t); ok {
		return keys.([]key)
	}
	keys := make([]key, t.NumField())
	for i := range keys {
		tag := t.Field(i).Tag
		name, optional := strings.CutSuffix(tag.Get("json"), ",omitzero")
		keys[i] = key{name: name, optional: optional, nullableItems: tag.Get("items") == "nullable"}
		keys[i].positive = tag.Get("count") == "positive"
	}
	keysByType.Store(t, keys)
	return keys
}

// member returns the request's field of type T.
func member[T any](req Request) (found T, ok bool) {
	v := reflect.Indirect(reflect.ValueOf(req))
	if v.Kind() != reflect.Struct {
		return found, false
	}
	for i := range v.NumField() {
		if v.Field(i).Type() == reflect.TypeFor[T]() {
			return reflect.TypeAssert[T](v.Field(i))
		}
	}
	return found, false
}
