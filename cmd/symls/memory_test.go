package main

import (
	"runtime"
	"testing"
)

func TestMemoryIsReturnedAtRest(t *testing.T) {
	var watch memoryWatch
	burst := make([]byte, 2*worthReturning)
	watch.check()
	_, busy := memoryUse()
	runtime.KeepAlive(burst)
	watch.check()
	if _, atRest := memoryUse(); atRest+worthReturning > busy {
		t.Errorf("%d bytes are held at rest, of %d", atRest, busy)
	}
}
