//go:build !amd64

package swaps

func vectorise(*table[int32]) {}
