package spelling

import "testing"

func TestTheRightSpellingCostsLess(t *testing.T) {
	lexicon := NewLexicon()
	lexicon.Add("the Huffman tree")
	for _, c := range []struct{ right, typo string }{
		{"count", "cuont"},
		{"frontHalf", "fronHalf"},
		{"numberofentries", "numberofentrries"},
		{"next-node", "next-nide"},
		{"huffman", "hufman"},
		{"blending", "blendnig"},
	} {
		asMeant := lexicon.Cost(c.right) + TypoCost(c.typo, c.right)
		if asTypo := lexicon.Cost(c.typo) + TypoCost(c.right, c.typo); asMeant >= asTypo {
			t.Errorf("%s costs %.1f, and %s only %.1f", c.right, asMeant, c.typo, asTypo)
		}
	}
}

func TestANameDoesNotVouchForItself(t *testing.T) {
	lexicon := NewLexicon()
	unknown := lexicon.Cost("qzx")
	lexicon.Add("qzx")
	if known, leftOut := lexicon.Cost("qzx"), lexicon.Cost("qzx", "qzx"); known >= unknown || leftOut != unknown {
		t.Errorf("it costs %.1f unknown, %.1f known and %.1f left out", unknown, known, leftOut)
	}
}
