package symploke

import (
	"fmt"
	"maps"
	"os"
	"testing"

	"github.com/symls/symls/engines"
)

func TestCachedRunsEqualFreshOnes(t *testing.T) {
	files := []string{
		`(define count 0) (define cell (list 0)) (display "ready")
		 (define (next) (set! count (+ count 1)) (set-car! cell count) (car cell))
		 (next)`,
		`(define (next) 1) (display "ready") (car (next))`,
	}
	inputs := []string{
		"(next)", "(next)", "(list (next) (gensym))", "(car 1)", "(define (next) 7) (next)",
		"(next) (define (car x) 'mine) (next)", "(list (next) (gensym))",
	}
	for _, file := range files {
		for _, covers := range []bool{false, true} {
			engine := compile(t, file)
			for _, text := range inputs {
				forms := input(text)
				cachedCounts, freshCounts := engines.Coverage{}, engines.Coverage{}
				var cachedOptions, freshOptions engines.Options
				if covers {
					cachedOptions.Observer, freshOptions.Observer = cachedCounts, freshCounts
				}
				cached := fmt.Sprint(engine.Run(t.Context(), forms, cachedOptions))
				fresh := fmt.Sprint(engine.NewSession().Run(t.Context(), forms, freshOptions))
				if cached != fresh || !maps.Equal(cachedCounts, freshCounts) {
					t.Errorf("%s gives %s and %v, but on a new machine %s and %v",
						text, cached, cachedCounts, fresh, freshCounts)
				}
			}
			if kept := engine.cache.latest.Load(); kept == nil || kept.covers != covers {
				t.Errorf("with coverage %t, the run of the file is not kept", covers)
			}
		}
	}
}

func TestCoverageSeesThroughMacros(t *testing.T) {
	text, err := os.ReadFile("testdata/covered.symploke")
	if err != nil {
		t.Fatal(err)
	}
	engine, reached := compile(t, string(text)), engines.Coverage{}
	_, err = engine.Run(t.Context(), input("(map f '(1 2 3 4))"), engines.Options{Observer: reached})
	places := engine.program.Places()
	if err != nil || len(places) < 40 {
		t.Fatalf("%d places, and the run gives %v", len(places), err)
	}
	for _, place := range places {
		if reached[place.Location] == 0 {
			t.Errorf("line %d: the %s %s is not reached", place.Location.Line(), place.What, place.Location.Text())
		}
	}
}
