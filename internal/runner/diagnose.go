package runner

import (
	"context"

	"github.com/derivcodes/derivcodes/internal/report"
)

func diagnose(context.Context, []checked) []report.Mistake { return nil }
