package heap

import "testing"

// oneRoot is a mutator with a single root, no code and no limits.
type oneRoot [1]Value

func (r *oneRoot) Roots() [4][]Value { return [4][]Value{r[:]} }
func (*oneRoot) RootCount() int      { return 1 }
func (*oneRoot) FunctionCount() int  { return 0 }
func (*oneRoot) SweepCode([]bool)    {}
func (*oneRoot) Held() int64         { return 0 }
func (*oneRoot) Hold(int64)          {}
func (*oneRoot) Work(int)            {}

func TestPromotionByAgeAndTheWriteBarrier(t *testing.T) {
	var root oneRoot
	h := New(&root, Options{})
	root[0] = h.NewPair(Empty, Empty)
	for _, want := range []string{"young 0", "young 1", "old -"} {
		if generation, age, _ := h.Describe(root[0]); generation+" "+age != want {
			t.Fatalf("the pair is %s %s, not %s", generation, age, want)
		}
		h.collectYoung(false)
	}
	const text = "held only by an old pair"
	h.SetCar(root[0], h.NewString(text))
	for range 3 {
		h.collectYoung(false)
		clear(h.words[h.young-h.half:][:h.young])
	}
	if got := string(h.Bytes(h.Car(root[0]))); got != text || len(h.remembered) != 0 {
		t.Errorf("the pair holds %q, and %d slots are remembered", got, len(h.remembered))
	}
	root[0] = Empty
	h.CollectAll(0)
	if h.Used() != 0 {
		t.Errorf("%d words outlive their last root", h.Used())
	}
}
