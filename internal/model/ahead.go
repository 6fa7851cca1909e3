package model

import "sync"

// Ahead starts some work on another processor, and returns the function that waits for its result. That function raises
// any panic of the work, so that whoever waits can recover from it.
func Ahead[T any](work func() T) (wait func() T) {
	wait = sync.OnceValue(work)
	go func() {
		defer func() { _ = recover() }()
		wait()
	}()
	return wait
}
