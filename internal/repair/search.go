package repair

// The search is best-first. Its queue holds candidates, and also generators, which stand for many candidates that are
// listed only if the search comes so far. Candidates are judged in batches of a fixed size, on every processor, and
// all decisions are taken between batches. So the answer does not depend on the number of processors.

import (
	"cmp"
	"container/heap"
	"runtime"
	"slices"
	"time"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

const (
	batchSize = 32
	// stepsPerCandidate is the number of steps that take about as long as building a candidate.
	stepsPerCandidate = 2500
	effortPerElement  = 200
	// maxReviews bounds the edits that pass and are compared with each other.
	maxReviews = 24
)

// A candidate is an edit that may repair the program.
type candidate struct {
	cost  float64
	edits []source.Edit
	// title says what the edit does, if that is not plain from the text that it replaces.
	title string
	round int
}

// An entry of the queue is a candidate, or else a generator whose candidates seldom cost less than it does.
type entry struct {
	candidate
	generate func()
	// order breaks ties by the order of arrival.
	order int
}

type queue []*entry

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(e any)   { *q = append(*q, e.(*entry)) }

func (q queue) Less(i, j int) bool {
	return q[i].cost < q[j].cost || q[i].cost == q[j].cost && q[i].order < q[j].order
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

type search struct {
	*judge
	queue    queue
	arrivals int
	// seen holds the candidates of one edit that have been tried. Several generators may list the same.
	seen map[source.Edit]bool

	tried int
	// spent is the effort so far, in candidates, and spentAtBest what it was when the best repair was found.
	spent, spentAtBest int
	// repairs are the candidates that passed, the best first.
	repairs []repair

	// mostEffort is what the program is worth: a small one has few edits that are at all likely.
	mostEffort int
	lastYield  time.Time
}

func newSearch(j *judge) *search {
	s := &search{judge: j, seen: map[source.Edit]bool{}, lastYield: time.Now()}
	code := newIndex(j)
	s.mostEffort = effortPerElement * len(code.elements)
	clues := j.gatherClues(code)
	newGenerator(s, code, rankPlaces(j, code, clues), clues).start()
	return s
}

// add queues a candidate.
func (s *search) add(c candidate) { s.push(&entry{candidate: c}) }

// later has a generator called once all that costs less has been tried.
func (s *search) later(cost float64, generate func()) {
	s.push(&entry{candidate: candidate{cost: cost}, generate: generate})
}

func (s *search) push(e *entry) {
	s.arrivals++
	e.order = s.arrivals
	heap.Push(&s.queue, e)
}

func (s *search) run(effort int) Result {
	effort = min(effort, s.mostEffort)
	for len(s.queue) > 0 && s.spent < effort && !s.isSettled() && !s.stopped() {
		batch := s.nextBatch()
		round := 0
		for _, c := range batch {
			round = max(round, c.round)
		}
		verdicts := inParallel(batch, s.atOnce(round), func(c candidate) verdict {
			if s.stopped() {
				return verdict{}
			}
			return s.try(c.edits, c.round)
		})
		for i, v := range verdicts {
			s.record(batch[i], v)
		}
		s.yield()
	}
	return s.result()
}

// inParallel works on each item, but on at most so many at once.
func inParallel[Item, Result any](items []Item, atOnce int, work func(Item) Result) []Result {
	turns := make(chan struct{}, min(atOnce, len(items)))
	return workspace.InParallel(items, func(item Item) Result {
		turns <- struct{}{}
		defer func() { <-turns }()
		return work(item)
	})
}

func (s *search) nextBatch() []candidate {
	batch := make([]candidate, 0, batchSize)
	for len(batch) < batchSize && len(s.queue) > 0 && !s.stopped() {
		switch e := heap.Pop(&s.queue).(*entry); {
		case e.generate != nil:
			e.generate()
		case e.round > 0 || len(e.edits) > 1:
			batch = append(batch, e.candidate)
		case !s.seen[e.edits[0]]:
			s.seen[e.edits[0]] = true
			batch = append(batch, e.candidate)
		}
	}
	return batch
}

func (s *search) record(c candidate, v verdict) {
	s.spent += 1 + int(v.steps/stepsPerCandidate)
	if c.round == 0 {
		s.tried++
	}
	switch {
	case v.passed:
		s.keep(c)
	case v.undecided:
		// A run that outlasts its limit is nearly always endless, unless the edit has already proved itself or no
		// example has shown how long a run takes. Each round makes that likelier, and is dearer than the last.
		const ifPromising, otherwise = 2.0, 5.0
		c.round++
		if v.fixed > 0 || !s.knowsWork {
			c.cost += ifPromising * float64(c.round)
		} else {
			c.cost += otherwise * float64(c.round)
		}
		s.add(c)
	}
}

func (s *search) keep(c candidate) {
	if len(s.repairs) >= maxReviews {
		return
	}
	r, ok := s.review(c)
	if !ok || slices.ContainsFunc(s.repairs, func(other repair) bool { return other.tokens == r.tokens }) {
		return
	}
	if len(s.repairs) == 0 || r.total() < s.repairs[0].total() {
		s.spentAtBest = s.spent
	}
	s.repairs = append(s.repairs, r)
	slices.SortStableFunc(s.repairs, func(a, b repair) int { return cmp.Compare(a.total(), b.total()) })
}

// isSettled reports whether a repair has been found, and a better one is unlikely to be. The search goes on for longer
// after one that leaves a warning or an unused name.
func (s *search) isSettled() bool {
	if len(s.repairs) == 0 {
		return false
	}
	const moreIfClean, moreOtherwise, costMargin, obvious = 200, 2000, 5, 2
	best, more := s.repairs[0], s.spent-s.spentAtBest
	switch {
	case len(s.repairs) >= maxReviews, s.queue[0].cost > best.total()+costMargin:
		return true
	case best.warnings == 0 && (best.unused == 0 || best.cost < obvious):
		return more > moreIfClean+s.spentAtBest/2
	}
	return more > moreOtherwise+s.spentAtBest
}

// yield lets a browser deliver its events, such as the edit that cancels the search. It does so only while Go sleeps.
func (s *search) yield() {
	const interval = 30 * time.Millisecond
	if runtime.GOARCH == "wasm" && time.Since(s.lastYield) > interval {
		time.Sleep(time.Millisecond)
		s.lastYield = time.Now()
	}
}

func (s *search) result() Result {
	// An edit that is far less likely than the best would only distract from it.
	const shownWithin, tiedWithin = 6, 2.5
	result := Result{Tried: s.tried}
	var tied []repair
	for _, r := range s.repairs[:min(maxSuggestions, len(s.repairs))] {
		behind := r.total() - s.repairs[0].total()
		if behind <= shownWithin {
			result.Suggestions = append(result.Suggestions, s.suggestion(r.candidate))
		}
		if behind <= tiedWithin {
			tied = append(tied, r)
		}
	}
	if len(tied) < 2 {
		return result
	}
	result.Tied, result.Distinction = len(tied), s.distinguish(tied)
	if result.Distinction == nil && !slices.ContainsFunc(tied, func(r repair) bool { return !r.isLike(tied[0]) }) {
		return Result{Suggestions: result.Suggestions[:1], Tried: s.tried}
	}
	return result
}

// isLike reports whether two repairs insert the same text in one line, as in a list whose order does not matter.
func (r repair) isLike(other repair) bool {
	a, b := r.edits[0], other.edits[0]
	return a.Location.Text() == "" && a.NewText == b.NewText && a.Location.Line() == b.Location.Line()
}
