package interp

// An Answer is what came of a question whose wrong answer would lose work.
type Answer uint8

// The answers. Unanswered is for Esc, Ctrl+C, the end of input and the like: the
// asker must then do neither thing, and keep all that is at stake.
const (
	Unanswered Answer = iota
	Yes
	No
)

// A Confirmer is a Console that tells an answer from input that was meant for later.
type Confirmer interface {
	// Confirm writes a question and a space to the machine's terminal, and waits for
	// an explicit answer, which it does not show. Risky is the answer that loses
	// work. Any other input stays for the next ReadLine.
	Confirm(question string, risky Answer) Answer
}

// Confirm is Ask for a question to which one answer, risky, loses work. Nothing that
// was typed ahead answers it.
func (t *Terminal) Confirm(question string, risky Answer) (answer Answer) {
	t.FreshLine()
	if c, ok := t.Console.(Confirmer); ok {
		answer = c.Confirm(question, risky)
	} else if t.Write(StyleRemark, question+" "); t.Console.Ask() {
		answer = Yes
	} else if risky != No { // such a console says no at the end of its input, too
		answer = No
	}
	t.Write(StyleRemark, [...]string{Unanswered: "NOT ANSWERED", Yes: "YES", No: "NO"}[answer]+"\n")
	return answer
}
