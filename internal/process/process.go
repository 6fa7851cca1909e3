// Package process tells whether another process is still running.
package process

// HasEnded reports whether there is known to be no running process with an id.
func HasEnded(id int) bool { return hasEnded(id) }
