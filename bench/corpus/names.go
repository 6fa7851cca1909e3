package corpus

import (
	"math/rand/v2"
	"strings"
)

var (
	verbs = strings.Fields(`accept audit blend borrow cancel carry check choose close collect count decode divide draft
		expand fetch filter gather grade group handle index invite join keep label lift locate mark measure merge notify
		offer open pack parse plan print queue rank reduce renew route scan settle shift sort split trace trim update
		weigh`)
	adjectives = strings.Fields(`all bad big blue busy chill daily dry due early empty extra fast final first free full
		idle inner large local lost main new plain old own paid prime quiet raw ripe safe small spare top urgent void
		wet young`)
	nouns = strings.Fields(`album badge basket batch bill book cabin cargo chart claim coin crate depot entry fare field
		flight folder guest harbor item job key ledger lesson map menu note order page parcel permit photo quote recipe
		room sample seat signal stock table ticket token tour unit visit wagon zone`)
)

// A namer makes up names such as "rankIdleWagon", each once.
type namer struct {
	random *rand.Rand
	// hyphens asks for "rank-idle-wagon".
	hyphens bool
	taken   map[string]bool
}

// fresh returns a new name, which starts with a capital if the placeholder does.
func (n *namer) fresh(placeholder string) string {
	for {
		verb, adjective, noun := n.pick(verbs), n.pick(adjectives), n.pick(nouns)
		if n.random.IntN(3) == 0 {
			adjective = ""
		}
		if n.taken[verb+adjective+noun] {
			continue
		}
		n.taken[verb+adjective+noun] = true
		switch {
		case n.hyphens:
			return strings.Join(strings.Fields(verb+" "+adjective+" "+noun), "-")
		case placeholder == capital(placeholder):
			verb = capital(verb)
		}
		return verb + capital(adjective) + capital(noun)
	}
}

func (n *namer) pick(words []string) string { return words[n.random.IntN(len(words))] }

func capital(word string) string {
	first := min(1, len(word))
	return strings.ToUpper(word[:first]) + word[first:]
}
