package lib

import "strings"

func questionTable() table {
	return later(table{
		{Name: "PROMPTFORWORD", Args: "PROMPT DEFAULT", Fn: promptForLine,
			Help: "Prints PROMPT, and returns the line that the user types, or DEFAULT for an empty one."},
		{Name: "ASKUSER", Args: "WAIT DEFAULT MESSAGE KEYS", Fn: askUser,
			Help: "Prints MESSAGE, and returns the one among KEYS, or of Y and N, that the user answers."},
	})
}

func promptForLine(m *machine, a []value) value {
	prompt := ""
	if !a[0].IsNil() {
		prompt = printName(m, a[0], false) + " "
	}
	if answer := strings.TrimSpace(m.Terminal.Line(prompt)); answer != "" {
		return m.NewString(answer)
	}
	return a[1]
}

func askUser(m *machine, a []value) value {
	var words []string
	for _, word := range m.Elements(asList(m, a[2])) {
		words = append(words, printName(m, word, false))
	}
	question := strings.Join(words, " ")
	if !a[3].IsCell() {
		if m.Terminal.Ask(strings.TrimRight(question, "? ") + " ?") {
			return m.Intern("Y")
		}
		return m.Intern("N")
	}
	for {
		answer := strings.ToUpper(strings.TrimSpace(m.Terminal.Line(question + " ")))
		if answer == "" && !a[1].IsNil() {
			return a[1]
		}
		for c := range m.Cells(a[3]) {
			key := orElse(c.Car().Car(), c.Car())
			if name := strings.ToUpper(printName(m, key, false)); answer != "" &&
				(strings.HasPrefix(name, answer) || strings.HasPrefix(answer, name)) {
				return key
			}
		}
	}
}
