package spec

import "context"

// The operations of Section 4.2: decoding with side information.
const (
	OpSideDecode     Op = "side_decode"
	OpPinDecode      Op = "pin_decode"
	OpShortcutDecode Op = "shortcut_decode"
)

// SideDecodeRequest asks for the members of the list whose derivatives at Alpha start with
// Values.
type SideDecodeRequest struct {
	Code     Code    `json:"code"`
	S        int     `json:"s"`
	Received [][]Int `json:"received"`
	Errors   *int    `json:"errors,omitzero"` // nil means the radius
	Alpha    Int     `json:"alpha"`
	Values   []Int   `json:"values"`
}

// Op returns [OpSideDecode].
func (SideDecodeRequest) Op() Op { return OpSideDecode }

// SideDecoder offers [OpSideDecode].
type SideDecoder interface {
	SideDecode(context.Context, SideDecodeRequest) (ListResponse, error)
}

// PinDecodeRequest asks for the answer of a [SideDecodeRequest] by Theorem 9 alone, or
// [UnluckyAlpha].
type PinDecodeRequest struct {
	Code     Code    `json:"code"`
	S        int     `json:"s"`
	Received [][]Int `json:"received"`
	Errors   *int    `json:"errors,omitzero"` // nil means the radius
	Alpha    Int     `json:"alpha"`
	Values   []Int   `json:"values"`
}

// Op returns [OpPinDecode].
func (PinDecodeRequest) Op() Op { return OpPinDecode }

// PinDecoder offers [OpPinDecode].
type PinDecoder interface {
	PinDecode(context.Context, PinDecodeRequest) (ListResponse, error)
}

// ShortcutDecodeRequest asks for the members of the list that Remark 4 finds from the word's
// own columns.
type ShortcutDecodeRequest struct {
	Code     Code    `json:"code"`
	S        int     `json:"s"`
	Received [][]Int `json:"received"`
	Errors   *int    `json:"errors,omitzero"` // nil means the radius
}

// Op returns [OpShortcutDecode].
func (ShortcutDecodeRequest) Op() Op { return OpShortcutDecode }

// ShortcutDecoder offers [OpShortcutDecode].
type ShortcutDecoder interface {
	ShortcutDecode(context.Context, ShortcutDecodeRequest) (ShortcutResponse, error)
}

// ShortcutResponse answers a [ShortcutDecodeRequest].
type ShortcutResponse struct {
	List [][]Int `json:"list"`
	// Complete reports that List is guaranteed to be the whole list.
	Complete bool `json:"complete"`
}

func (ShortcutResponse) response() {}
