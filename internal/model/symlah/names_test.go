package symlah

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/modeltest"
)

func TestNames(t *testing.T) {
	files := modeltest.New(Parse, map[string]string{
		"main.symlah": "Total<add total list[at]>\n<callif total 'DONE'>\np<deref 'list[1].kid'>\n" +
			"<foreach at list 'sub/each'>\ndone<assign list[at",
		"sub/each": "done<callif AT done>",
	})
	var got []string
	for _, symbol := range Build(files.Tree("main.symlah"), files).Names().Symbols {
		kinds := map[model.SymbolKind]string{
			model.Variable: "variable ", model.Label: "label ", model.Module: "program ",
		}
		line := kinds[symbol.Kind] + symbol.Name + ":"
		for _, o := range symbol.Occurrences {
			line += fmt.Sprintf(" %c:%s@%s%d", "rwcd"[o.Role], o.Location.Text(), o.Within.Name, o.Location.Line())
		}
		got = append(got, line)
	}
	want := `program main:
program each: c:'sub/each'@main4
variable Total: d:Total@main1 r:total@main1 r:total@main2
variable list: r:list@main1 r:list@main3 r:list@main4 w:list@main5
variable at: r:at@main1 w:at@main4 r:at@main5 r:AT@each1
label done: c:'DONE'@main2 d:done@main5
variable p: d:p@main3
variable kid: r:kid@main3
label done: d:done@each1 c:done@each1`
	if diff := cmp.Diff(want, strings.Join(got, "\n")); diff != "" {
		t.Error(diff)
	}
}

func TestANameFromTheRootIsNoErrorInAProgramThatIsCalledFromAbove(t *testing.T) {
	files := modeltest.New(Parse, map[string]string{"lib/a": "<linkif x '/lib/b' '/lib/c'>", "lib/b.symlah": ""})
	problems := Build(
		files.Tree("lib/a"),
		files,
	).Problems
	if len(problems) != 1 ||
		problems[0].Location.Text() != "'/lib/c'" {
		t.Errorf("the errors are %v", problems)
	}
}
