package generate

import (
	"reflect"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/recipes"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/spec"
)

// The schemas are derived from package spec's types, so that an operation is still defined once.

type node = map[string]any

func link(name string) node { return node{"$ref": "#/$defs/" + name} }

func arrayOf(items node) node { return node{"type": "array", "items": items} }

func matching(pattern string) node { return node{"type": "string", "pattern": pattern} }

func orNull(n node) node { return node{"oneOf": []node{n, {"type": "null"}}} }

// object requires every property but the optional ones, and allows no other.
func object(properties node, optional ...string) node {
	required := []string{}
	for name := range properties {
		if !slices.Contains(optional, name) {
			required = append(required, name)
		}
	}
	slices.Sort(required)
	return node{"type": "object", "properties": properties, "required": required, "additionalProperties": false}
}

// definitions holds the $defs of a schema.
type definitions node

func newDefinitions() definitions {
	flag := matching("^[a-z0-9]+(-[a-z0-9]+)*$")
	return definitions{
		"element": matching("^(0|[1-9][0-9]*)$"),
		"integer": node{"description": "An element, or in an invalid request any integer.", "type": "string",
			"pattern": "^(0|-?[1-9][0-9]*)$"},
		"id":    matching("^[a-z_]+(/[a-z0-9]+(-[a-z0-9]+)*){2}$"),
		"text":  node{"type": "string", "minLength": 1},
		"flags": node{"type": "array", "items": flag, "minItems": 1, "uniqueItems": true},
		"notes": node{"type": "object", "propertyNames": flag, "additionalProperties": link("text")},
	}
}

// describe returns the schema of a Go type whose Ints follow the definition named number.
func (defs definitions) describe(t reflect.Type, number string) node {
	switch {
	case t == reflect.TypeFor[spec.Int]():
		return link(number)
	case t == reflect.TypeFor[spec.Family]():
		return node{"enum": []spec.Family{spec.Derivative, spec.Folded, spec.Hasse}}
	case t.Kind() == reflect.Pointer:
		return defs.describe(t.Elem(), number)
	case t.Kind() == reflect.Slice:
		return arrayOf(defs.describe(t.Elem(), number))
	case t.Kind() == reflect.Struct && number == "integer": // the parts that requests share
		name := strings.ToLower(t.Name())
		defs[name] = defs.describeStruct(t, number, node{})
		return link(name)
	case t.Kind() == reflect.Struct:
		return defs.describeStruct(t, number, node{})
	}
	return node{"type": map[reflect.Kind]string{reflect.Int: "integer", reflect.Bool: "boolean",
		reflect.String: "string"}[t.Kind()]}
}

func (defs definitions) describeStruct(t reflect.Type, number string, properties node) node {
	var optional []string
	for field := range t.Fields() {
		name, _, omitted := strings.Cut(field.Tag.Get("json"), ",")
		described := defs.describe(field.Type, number)
		switch {
		case omitted:
			optional = append(optional, name)
		case field.Type.Kind() == reflect.Pointer:
			described = orNull(described)
		case field.Tag.Get("items") == "nullable":
			described = arrayOf(orNull(defs.describe(field.Type.Elem(), number)))
		}
		properties[name] = described
	}
	return object(properties, optional...)
}

// exchange defines an operation's request and response, from a valid case of it.
func (defs definitions) exchange(v recipes.Vector) (request, response node) {
	op := string(v.Request.Op())
	defs[op+"_request"] = defs.describeStruct(reflect.TypeOf(v.Request), "integer", node{"op": node{"const": op}})
	defs[op+"_response"] = defs.describe(reflect.TypeOf(v.Response), "element")
	return link(op + "_request"), link(op + "_response")
}

func testSchema(properties node) node {
	properties["id"], properties["comment"], properties["flags"] = link("id"), link("text"), link("flags")
	return object(properties)
}

// when gives the tests a schema if the file's header has these values.
func when(header map[string]string, test node) node {
	values := node{}
	for key, value := range header {
		values[key] = node{"const": value}
	}
	return node{"if": node{"properties": values}, "then": node{"properties": node{"tests": node{"items": test}}}}
}

func fileSchema(title string, defs definitions, header node, rules []node) []byte {
	header["version"], header["notes"], header["tests"] = node{"const": 1}, link("notes"), node{"type": "array",
		"minItems": 1}
	schema := object(header)
	schema["$schema"], schema["title"], schema["$defs"], schema["allOf"] = "https://json-schema.org/draft/2020-12/schema", title, defs, rules
	return append(marshal(schema, "  "), '\n')
}

const speltSchemaPath = "schema/vectors.schema.json"

func schemaFiles(drawn []recipes.Vector) map[string][]byte {
	samples := samplesOf(drawn)
	return map[string][]byte{speltSchemaPath: speltSchema(samples), "schema/seeded.schema.json": seededSchema(samples)}
}

// samplesOf returns a vector with an answer for each operation that has one.
func samplesOf(drawn []recipes.Vector) (samples []recipes.Vector) {
	for _, op := range spec.Ops() {
		if i := slices.IndexFunc(drawn, func(v recipes.Vector) bool {
			_, refused := v.Response.(*spec.Error)
			return v.Request.Op() == op && !refused
		}); i >= 0 {
			samples = append(samples, drawn[i])
		}
	}
	return samples
}

func speltSchema(samples []recipes.Vector) []byte {
	defs := newDefinitions()
	defs["refusal"] = object(node{"detail": node{"type": "string"}, "error": node{"enum": []spec.ErrorCode{
		spec.BadRequest, spec.BadField, spec.BadCode, spec.BadParameter, spec.BadElement, spec.BadShape,
		spec.BadCandidates,
		spec.TooFewColumns, spec.UnluckyAlpha, spec.NotMember, spec.NoEncoding, spec.TooLarge,
	}}}, "detail")
	var ops []spec.Op
	var rules []node
	for _, v := range samples {
		request, response := defs.exchange(v)
		ops = append(ops, v.Request.Op())
		rules = append(rules, when(map[string]string{"op": string(v.Request.Op())},
			testSchema(node{"request": request, "response": node{"oneOf": []node{response, link("refusal")}}})))
	}
	return fileSchema("derivcodes vectors, version 1: a file of v1/", defs, node{"op": node{"enum": ops}}, rules)
}

func seededSchema(samples []recipes.Vector) []byte {
	defs := newDefinitions()
	defs["sha256"] = object(node{"requests": matching("^[0-9a-f]{64}$"), "responses": matching("^[0-9a-f]{64}$")})
	defs["stream"] = defs.describe(reflect.TypeFor[stream](), "element")
	defs["recipe"] = defs.describe(reflect.TypeFor[recipe](), "element")
	ops := []spec.Op{spec.OpEncode, spec.OpListDecode}
	rules := []node{when(map[string]string{"kind": large},
		testSchema(node{"recipe": link("recipe"), "confirmed": link("text"), "sha256": link("sha256")}))}
	defs["build"] = defs.describe(reflect.TypeFor[cases.Written](), "element")
	rules = append(rules,
		when(map[string]string{"kind": ladder}, testSchema(node{"build": link("build"), "sha256": link("sha256")})))
	for _, kind := range []string{accumulated, large} {
		rules = append(rules, node{"if": node{"properties": node{"kind": node{"const": kind}}},
			"then": node{"properties": node{"op": node{"enum": ops}}}})
	}
	for _, v := range samples {
		if slices.Contains(ops, v.Request.Op()) {
			request, response := defs.exchange(v)
			rules = append(rules, when(map[string]string{"kind": accumulated, "op": string(v.Request.Op())},
				testSchema(node{"request": request, "response": response, "stream": link("stream"),
					"confirmed": link("text"), "sha256": link("sha256")})))
		}
	}
	return fileSchema("derivcodes vectors, version 1: a file of seeded/", defs,
		node{"kind": node{"enum": []string{accumulated, large, ladder}}, "op": node{"enum": spec.Ops()}}, rules)
}
