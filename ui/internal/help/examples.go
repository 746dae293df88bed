package help

import (
	"embed"
	"strings"
)

// The examples are transcripts, which the tests run. Each is named by the kind
// and the name, or the whole usage, of its entry.
//
//go:embed examples/*.txt
var exampleFiles embed.FS

// examplesOf returns the lines of a dialect's examples.
func examplesOf(dialect string) map[string][]string {
	data, _ := exampleFiles.ReadFile("examples/" + dialect + ".txt") // a dialect need not have any
	examples := map[string][]string{}
	name := ""
	for line := range strings.SplitSeq(string(data), "\n") {
		if heading, ok := strings.CutPrefix(line, "== "); ok {
			name = heading
		} else if line != "" && !strings.HasPrefix(line, ";;") {
			examples[name] = append(examples[name], line)
		}
	}
	return examples
}
