package userfile

import (
	"bytes"
	"encoding/json"
)

// Request returns the request in text: the value of the key "request" in a
// vector case or a report's failure, or else the text itself, for
// spec.ParseRequest to judge. A line copied out of an array may keep its comma.
func Request(text []byte) []byte {
	text = bytes.TrimSuffix(bytes.TrimRight(text, " \t\r\n"), []byte(","))
	if !bytes.Contains(text, []byte(`"request"`)) {
		return text
	}
	var members map[string]json.RawMessage
	if json.Unmarshal(text, &members) == nil && members["request"] != nil {
		return members["request"]
	}
	return text
}
