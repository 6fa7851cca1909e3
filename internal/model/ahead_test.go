package model_test

import (
	"testing"

	"github.com/symls/symls/internal/model"
)

func TestAheadHandsItsPanicToWhoeverWaits(t *testing.T) {
	started := make(chan struct{})
	wait := model.Ahead(func() int {
		close(started)
		panic("a bug")
	})
	<-started
	defer func() {
		if cause := recover(); cause != "a bug" {
			t.Errorf("recovered %v", cause)
		}
	}()
	wait()
}
