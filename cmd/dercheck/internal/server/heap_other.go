//go:build !linux

package server

func prepareHeap() {}
