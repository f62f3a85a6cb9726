package main

import (
	"context"
	"fmt"
	"image/color"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

const (
	smallestPlotted = 1 << 10
	largestPlotted  = 1 << 20
)

// curves stop early where a call would take many seconds.
var curves = []struct {
	label   string
	job     func(symbols int) job
	largest int
	color   color.RGBA
}{
	{"FLINT: Gao", func(n int) job { return reedSolomon(cold, n).by(flint) }, 1 << 16, color.RGBA{0x88, 0x88, 0x88, 0xff}},
	{"NTL: Gao", func(n int) job { return reedSolomon(cold, n).by(ntl) }, 1 << 18, color.RGBA{0xd5, 0x5e, 0x00, 0xff}},
	{"fast: list decoding, m=16, s=4", func(n int) job { return listCode(cold, n) }, largestPlotted, color.RGBA{0x00, 0x72, 0xb2, 0xff}},
	{"fast: Reed-Solomon decoding", func(n int) job { return reedSolomon(cold, n) }, largestPlotted, color.RGBA{0x00, 0x9e, 0x73, 0xff}},
}

// checkPlotFile refuses a name now, rather than after minutes of measuring.
func checkPlotFile(name string) error {
	if name == "" {
		return nil
	}
	if filepath.Ext(name) != ".svg" {
		return fmt.Errorf("-plot: %q must end in .svg", name)
	}
	if _, err := os.ReadDir(filepath.Dir(name)); err != nil {
		return fmt.Errorf("-plot: %w", err)
	}
	return nil
}

func plotSizes(ctx context.Context, r *runner, name string) error {
	p := newPlot()
	for i, c := range curves {
		var points plotter.XYs
		for symbols := smallestPlotted; symbols <= c.largest; symbols *= 4 {
			measured, err := r.measure(ctx, c.job(symbols))
			if err != nil {
				return err
			}
			points = append(points, plotter.XY{X: float64(symbols), Y: measured[0].Seconds})
		}
		line, marks, err := plotter.NewLinePoints(points)
		if err != nil {
			return err
		}
		line.Color, line.Width, marks.Color, marks.Shape = c.color, vg.Points(1.5), c.color, plotutil.Shape(i)
		p.Add(line, marks)
		p.Legend.Add(c.label, line, marks)
	}
	return p.Save(18*vg.Centimeter, 11*vg.Centimeter, name)
}

func newPlot() *plot.Plot {
	p := plot.New()
	p.Title.Text = "Cold decoding at full radius, one thread, p = 2^60 - 93"
	p.X.Label.Text, p.Y.Label.Text = "symbols in a word (nm)", "time"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	var sizes, times plot.ConstantTicks
	for symbols := smallestPlotted; symbols <= largestPlotted; symbols *= 4 {
		sizes = append(sizes, plot.Tick{Value: float64(symbols), Label: size(symbols)})
	}
	for t := 1e-4; t < 1e3; t *= 10 {
		times = append(times, plot.Tick{Value: t, Label: duration(t)})
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = sizes, times
	p.Legend.Top, p.Legend.Left = true, true
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 0xe0}, color.Gray{Y: 0xe0}
	p.Add(grid)
	return p
}
