package ui

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"lispx/interp"
)

// RunPipe loads the files and runs the top level on plain streams. With echo it
// shows prompts and input too.
func RunPipe(w *Workspace, paths []string, in io.Reader, out io.Writer, echo bool) error {
	p := &pipe{in: bufio.NewReader(in), out: bufio.NewWriter(out), echo: echo}
	w.Machine.Terminal.Console = p
	for _, path := range paths {
		_ = w.Machine.Catch(interp.TopLevel, func() { w.Files.Load(path) }) // it has been reported
	}
	w.Assistant.Run()
	return p.out.Flush()
}

type pipe struct {
	in   *bufio.Reader
	out  *bufio.Writer
	echo bool
}

func (p *pipe) ReadLine(prompt string) (string, error) {
	if p.in.Buffered() == 0 {
		if err := p.out.Flush(); err != nil {
			return "", err
		}
	}
	line, err := p.in.ReadString('\n')
	if err != nil && (line == "" || !errors.Is(err, io.EOF)) {
		return "", err
	}
	line = strings.TrimRight(line, "\r\n")
	if p.echo {
		p.Write(interp.StyleOutput, prompt+line+"\n")
	}
	return line, nil
}

func (p *pipe) Write(_ interp.Style, text string) {
	_, _ = p.out.WriteString(text) // the writer keeps its error for Flush
}

func (p *pipe) Ask() bool {
	line, _ := p.ReadLine("")
	return strings.HasPrefix(strings.ToUpper(strings.TrimSpace(line)), "Y")
}
